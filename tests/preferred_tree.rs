//! "Which tree" in docs/trees.md, by small cases that other orders get wrong.

use cnf_grammar::{Node, grammar};

/// A node's name and its text, with the nodes below it in their places.
fn marked<R>(node: Node<'_, R>, input: &str) -> String {
    let (mut inside, mut at) = (String::new(), node.span().start);
    for child in node.nodes() {
        inside += &input[at..child.span().start];
        inside += &marked(child, input);
        at = child.span().end;
    }
    format!("{}[{inside}{}]", node.name(), &input[at..node.span().end])
}

/// `tree`, and `parse` under `keep`, must both give it.
macro_rules! assert_tree {
    ($grammar:ident, $input:expr, $expected:expr) => {{
        let tree = $grammar::tree($input).unwrap();
        assert_eq!(marked(tree.root(), $input), $expected);
        assert_eq!($grammar::parse($input).unwrap().tree(), tree);
    }};
}

/// A grammar over words and signs, with spaces between them.
macro_rules! spaced {
    ([$($options:tt)*] $($rules:tt)*) => {
        grammar! {
            #[grammar(tokens, skip = "W", $($options)*)]
            $($rules)*
            #[token] N -> ('a'..='z' | '0'..='9')+;
            W -> ' ';
        }
    };
}

#[test]
fn what_a_rule_begins_with_plays_no_part() {
    grammar! { #[grammar(keep(A, B))] struct Rule; S -> A | B; A -> X b; X -> a; B -> a b; }
    assert_tree!(Rule, "ab", "S[A[ab]]");
    grammar! { #[grammar(keep(F, G))] struct Optional; S -> F | G; F -> (a '.')? a; G -> a; }
    assert_tree!(Optional, "a", "S[F[a]]");
    grammar! { #[grammar(keep(X, F))] struct Inside; S -> X | F; F -> X b?; X -> a; }
    assert_tree!(Inside, "a", "S[X[a]]");
}

#[test]
fn a_repetition_takes_its_items_before_what_follows_it() {
    grammar! { #[grammar(keep(B))] S -> b* B; B -> ε | b b; }
    assert_tree!(Recognizer, "bbb", "S[bbbB[]]");
}

#[test]
fn left_recursion_grows_as_far_as_it_can() {
    grammar! { #[grammar(keep(A, B))] S -> A B; A -> A c | b; B -> c c | ε; }
    assert_tree!(Recognizer, "bccc", "S[A[A[A[A[b]c]c]c]B[]]");
}

#[test]
fn left_recursion_may_hide_behind_an_item_that_makes_no_node() {
    grammar! { #[grammar(keep(A))] S -> A? S b | c; A -> a; }
    assert_tree!(Recognizer, "cb", "S[cb]");
    assert_tree!(Recognizer, "acbb", "S[A[a]cbb]");
}

#[test]
fn a_count_takes_no_item_that_it_can_do_without() {
    grammar! { #[grammar(keep(A))] struct Empty; S -> A{0,2} x; A -> a?; }
    assert_tree!(Empty, "x", "S[x]");
    assert_tree!(Empty, "ax", "S[A[a]x]");
    grammar! { #[grammar(keep(X))] struct Nested; S -> (X+){1,3} x; X -> a?; }
    assert_tree!(Nested, "x", "S[X[]x]");
    assert_tree!(Nested, "aax", "S[X[a]X[a]x]");
    grammar! { #[grammar(keep(Run))] struct Runs; S -> Run{1,3}; Run -> a+; }
    assert_tree!(Runs, "aaa", "S[Run[aaa]]");
}

/// Mail's rules have the same shape: the old form takes all that the new one does.
#[test]
fn an_ordinary_name_is_not_read_in_the_obsolete_form() {
    grammar! {
        #[grammar(keep(Word, Obsolete))]
        From -> Name? ' '* '<' Address '>' | Address;
        Address -> Word '@' Word ('.' Word)*;
        Name -> Word+ | Obsolete;
        Obsolete -> Word (Word | '.' | ' ')*;
        Word -> ' '* ('a'..='z' | 'A'..='Z')+ ' '*;
    }
    let address = "<Word[a]@Word[b].Word[c]>";
    assert_tree!(
        Recognizer,
        "Ann Lee <a@b.c>",
        format!("From[Word[Ann ]Word[Lee ]{address}]")
    );
    assert_tree!(
        Recognizer,
        "A. Lee <a@b.c>",
        format!("From[Obsolete[Word[A].Word[ Lee ]]{address}]")
    );
}

#[test]
fn an_empty_alternative_waits_so_that_an_else_goes_to_the_inner_if() {
    spaced! { [keep(S)] S -> "if" N "then" S Else | N; Else -> ε | "else" S; }
    assert_tree!(
        Recognizer,
        "if a then if b then c else d",
        "S[if a then S[if b then S[c] else S[d]]]"
    );
}

#[test]
fn a_minus_is_infix_before_it_begins_a_factor() {
    spaced! {
        []
        E: i32 -> N =>? { text.parse() }
            > '-' e:E => { -e }
            > a:E b:E => { a * b }
            > a:E '-' b:E => { a - b };
    }
    assert_eq!(Recognizer::value("10 - 2 - 3"), Ok(5));
    assert_eq!(Recognizer::value("10 2 - 3 4"), Ok(8));
    assert_eq!(Recognizer::value("- 10 - - 2 3"), Ok(-4));
}

#[test]
fn a_further_arm_goes_to_the_inner_match() {
    spaced! { [keep(E)] E -> N > "match" E "with" ('|' N "=>" E)+; }
    assert_tree!(
        Recognizer,
        "match x with | a => match y with | b => c | d => e",
        "E[match E[x] with | a => E[match E[y] with | b => E[c] | d => E[e]]]"
    );
}

#[test]
fn the_first_and_after_between_is_its_own() {
    spaced! { [keep(E)] E -> N > E '=' E > E "between" E "and" E > E "and" E; }
    assert_tree!(
        Recognizer,
        "x between a and b and y = c",
        "E[E[E[x] between E[a] and E[b]] and E[E[y] = E[c]]]"
    );
}

/// Each `<` but the last holds another, which only a `:` after it allows.
#[test]
fn an_operator_that_was_kept_open_cannot_end_after_all() {
    grammar! { #[grammar(keep(E))] E -> n > #[nonassoc] E '<' E (':' E)?; }
    let input = "n<n<n<n:n:n";
    assert_eq!(Recognizer::parse(input).unwrap().count(), 1);
    assert_tree!(Recognizer, input, "E[E[n]<E[E[n]<E[E[n]<E[n]]:E[n]]:E[n]]");
}

/// `=` may not follow `[n:n`, whatever stands before it, so the first `:` must be the infix one.
#[test]
fn nonassoc_holds_inside_an_operator_that_could_go_on() {
    grammar! {
        #[grammar(keep(E))]
        E -> n > E ':' E > '!' E (':' E)? > #[nonassoc] '[' E ':' E | E '=' E;
    }
    assert_eq!(
        Recognizer::tree("![n:n=n"),
        Err(Recognizer::check("![n:n=n").unwrap_err())
    );
    let input = "![n:n=n:n";
    assert_eq!(Recognizer::parse(input).unwrap().count(), 1);
    assert_tree!(Recognizer, input, "E[!E[[E[E[E[n]:E[n]]=E[n]]:E[n]]]");
}
