//! `tokens`, `ignore_case` and the names in errors, through the macro.

use cnf_grammar::{Engine, Grammar, grammar};

/// A language of names, white space and `#` comments, on the fastest engine and on CYK.
macro_rules! language {
    ($name:ident, $cyk:ident; $($rules:tt)*) => {
        language!(@one $name [] $($rules)*);
        language!(@one $cyk [engine = "cyk"] $($rules)*);
    };
    (@one $name:ident [$($engine:tt)*] $($rules:tt)*) => {
        grammar! {
            #[grammar(tokens, skip = "Ws", allow(unreachable), $($engine)*)]
            struct $name;
            $($rules)*
            #[token]
            Name -> ('a'..='z')+;
            Ws -> ' ' | '\n' | '#' (!'\n')*;
        }
    };
}

language!(Names, NamesByCyk; List -> Name*;);
language!(Decl, DeclByCyk; Decl -> Name Name;);
language!(Let, LetByCyk; Stmt -> "let" Name '=' Name | Name '=' Name;);
language!(Commas, CommasByCyk; List -> Name (',' Name)*;);
language!(Shared, SharedByCyk; Top -> Pair | Tag; Pair -> '1' ',' '2'; #[token] Tag -> '<' Pair '>';);
language!(Sql, SqlByCyk; S -> ("insert" | "update") Name;);
language!(Strings, StringsByCyk; S -> Name '=' Str; #[token(name = "a string")] Str -> '"' (!('"' | '\n'))* '"';);
language!(Zeros, ZerosByCyk; S -> ('0' | Z)*; #[token] Z -> '0'* '1';);
language!(
    Filter, FilterByCyk;
    Or -> And ("or" And)*;
    And -> Value ("and" Value)*;
    #[name = "a value"]
    Value -> Name | Name '(' Or ')' | Number | '(' Or ')';
    #[token(name = "a number")]
    Number -> '0'..='9'+ ('.' '0'..='9'+)?;
);

fn tree<G: Grammar>(input: &str) -> String {
    let forest = G::parse(input).unwrap();
    assert_eq!(forest.count(), 1, "{input}");
    forest.tree().to_string()
}

/// The error's message, after checking that a matcher gives it wherever the input is cut.
fn message<G: Grammar>(input: &str) -> String {
    let error = G::check(input).unwrap_err();
    assert!(!G::accepts(input));
    for (cut, _) in input.char_indices() {
        let mut matcher = G::matcher();
        let fed = [&input[..cut], &input[cut..]]
            .iter()
            .try_for_each(|piece| matcher.feed(piece));
        assert_eq!(fed.and_then(|()| matcher.finish()), Err(error.clone()));
    }
    error.to_string()
}

macro_rules! assert_message {
    ($fastest:ident, $cyk:ident, $input:expr, $expected:expr) => {
        assert_eq!(message::<$fastest>($input), $expected);
        assert_eq!(message::<$cyk>($input), $expected);
    };
}

#[test]
fn a_token_is_not_cut_up() {
    assert_eq!(
        tree::<Names>("ab cde"),
        r#"(List (Name "ab") (Name "cde"))"#
    );
    assert_message!(
        Decl,
        DeclByCyk,
        "count",
        "line 1, column 6: expected Name, found end of input"
    );
    assert!(tree::<Filter>("floor(x)").contains(r#"(Name "floor") "(""#));
}

#[test]
fn a_keyword_does_not_run_into_a_name() {
    assert_eq!(
        tree::<Let>("letter = x"),
        r#"(Stmt (Name "letter") "=" (Name "x"))"#
    );
    assert_message!(
        Let,
        LetByCyk,
        "let = x",
        r#"line 1, column 5: expected Name, found "=""#
    );
    assert_message!(
        Let,
        LetByCyk,
        "letx y = z",
        r#"line 1, column 6: expected "=", found "y""#
    );
}

#[test]
fn a_keyword_is_a_name_where_a_rule_allows_it() {
    language!(Soft, SoftByCyk; S -> "soft" Ident | "hard" Ident; Ident -> Name | "soft";);
    assert!(Soft::accepts("soft soft") && SoftByCyk::accepts("hard soft"));
    assert!(!Soft::accepts("soft hard") && !SoftByCyk::accepts("soft hard"));
}

#[test]
fn a_comment_does_not_end_early() {
    assert_message!(
        Commas,
        CommasByCyk,
        "a, # b",
        "line 1, column 7: expected Name, found end of input"
    );
    assert_eq!(tree::<Commas>("a # old ,b"), r#"(List (Name "a"))"#);
}

#[test]
fn a_rule_can_serve_tokens_and_other_rules() {
    assert_eq!(tree::<Shared>("1 , 2"), r#"(Top (Pair "1" "," "2"))"#);
    assert_eq!(tree::<SharedByCyk>(" <1,2> "), r#"(Top (Tag "<1,2>"))"#);
    assert!(!Shared::accepts("<1 , 2>"));
}

#[test]
fn errors_speak_of_tokens() {
    assert_message!(
        Sql,
        SqlByCyk,
        "select t",
        r#"line 1, column 1: expected "insert" or "update", found "select""#
    );
    let error = Sql::check("select t").unwrap_err();
    assert_eq!((error.span(), error.found()), (0..6, Some("select")));
    assert_message!(
        Sql,
        SqlByCyk,
        "insert é",
        r#"line 1, column 8: expected Name, found "é""#
    );
    assert_eq!(Sql::check("insert é").unwrap_err().span(), 7..9);
}

#[test]
fn a_named_rule_stands_for_all_that_begins_it() {
    assert_message!(
        Filter,
        FilterByCyk,
        "a or\n b and and",
        r#"line 2, column 8: expected a value, found "and""#
    );
    assert_message!(
        Filter,
        FilterByCyk,
        "a b",
        r#"line 1, column 3: expected "(", "and", "or" or end of input, found "b""#
    );
    let error = Filter::check("").unwrap_err();
    assert_eq!(error.expected().tokens(), ["a number", "Name"]);
    assert_eq!(error.expected().words(), ["("]);

    grammar! { struct Plain; S -> '[' Digit ']' | '[' ']'; #[name = "a digit"] Digit -> '0'..='9'; }
    assert_eq!(
        message::<Plain>("[x"),
        "line 1, column 2: expected a digit or ']', found 'x'"
    );
}

#[test]
fn a_name_stands_only_where_its_rule_can_begin() {
    language!(
        Select, SelectByCyk;
        S -> "select" Col "from" Tab | "drop" '(' Tab ')' | "sum" '(' (Col | '(' S ')') ')'
           | "show" (Col | Tab) | "use" Name;
        #[name = "a column"] Col -> Name;
        #[name = "a table"] Tab -> Name;
    );
    assert_eq!(Select::ENGINE, Engine::Pda);
    for (input, expected) in [
        ("select", "a column"),
        ("select a from", "a table"),
        ("drop (", "a table"),
        ("sum (", r#"a column or "(""#),
        ("sum ((drop (", "a table"),
        ("show", "a column or a table"),
        ("use", "Name"),
    ] {
        let column = input.len() + 1;
        let expected = format!("line 1, column {column}: expected {expected}, found end of input");
        assert_message!(Select, SelectByCyk, input, expected);
    }
    assert_eq!(Select::cnf().to_string(), SelectByCyk::cnf().to_string());
}

#[test]
fn a_name_holds_for_operands_and_after_skipped_text() {
    language!(
        Sums, SumsByCyk;
        #[name = "an expression"] E -> Name | '(' E ')' > '-' E > E '*' E > #[nonassoc] E '<' E;
    );
    for input in ["", "a *", "a < -", "(("] {
        let column = input.len() + 1;
        let expected =
            format!("line 1, column {column}: expected an expression, found end of input");
        assert_message!(Sums, SumsByCyk, input, expected);
    }

    grammar! {
        #[grammar(skip = "Space")]
        struct Date;
        S -> Day '/' Month;
        #[name = "a day"] Day -> '1'..='9';
        #[name = "a month"] Month -> '1'..='9';
        Space -> ' ';
    }
    assert_eq!(Date::ENGINE, Engine::Dfa);
    assert_eq!(
        message::<Date>("1 /  x"),
        "line 1, column 6: expected a month, found 'x'"
    );
}

#[test]
fn a_character_that_spoils_a_token_is_shown_with_what_could_stand_there() {
    language!(
        Escapes, EscapesByCyk;
        S -> Name Str;
        #[token(name = "a string")] Str -> '"' (!('"' | '\\') | "\\n" | "\\u" '0'..='9'{2})* '"';
    );
    for (input, expected) in [
        (r#"a "ab\qc""#, "expected 'n' or 'u' in a string, found 'q'"),
        (r#"a "\u1é""#, "expected '0'..='9' in a string, found 'é'"),
        (
            "a \"b\n\n\\q\"",
            "expected 'n' or 'u' in a string, found 'q' on line 3",
        ),
    ] {
        assert_message!(
            Escapes,
            EscapesByCyk,
            input,
            format!("line 1, column 3: {expected}")
        );
    }
    let error = Escapes::check(r#"a "ab\qc""#).unwrap_err();
    assert_eq!((error.span(), error.found()), (2..7, Some(r#""ab\q"#)));
}

#[test]
fn a_token_that_nests_blames_the_same_character_at_every_depth() {
    language!(Nest, NestByCyk; S -> T; #[token] T -> '(' (T | a)* ')';);
    for depth in 1..8 {
        let input = "(".repeat(depth) + "ab)";
        let expected = "line 1, column 1: expected '(', ')' or 'a' in T, found 'b'";
        assert_message!(Nest, NestByCyk, &input, expected);
        assert_eq!(Nest::check(&input).unwrap_err().span(), 0..depth + 2);
    }
}

#[test]
fn the_last_token_is_named_when_comments_hide_it() {
    let input = "let a =\n# one\n# two\n";
    let expected = r#"line 4, column 1: expected Name, found end of input (after "=" on line 1)"#;
    assert_message!(Let, LetByCyk, input, expected);
    assert_eq!(Let::check(input).unwrap_err().last_token(), Some(6..7));
    assert_message!(
        Let,
        LetByCyk,
        "let a\n# one\n  b",
        r#"line 3, column 3: expected "=", found "b" (after "a" on line 1)"#
    );
    assert_eq!(Let::check("# one\n\n=").unwrap_err().last_token(), None);

    // The lexer works in blocks, and the last token may be in any earlier one.
    for length in 240..270 {
        let input = format!("{}a, #{}\n,", " ".repeat(length), "x".repeat(2 * length));
        let error = Commas::check(&input).unwrap_err();
        assert_eq!(error.last_token(), Some(length + 1..length + 2));
        assert_eq!(CommasByCyk::check(&input), Err(error));
    }
}

#[test]
fn comments_that_are_never_closed_take_linear_time() {
    grammar! {
        #[grammar(tokens, skip = "Skip", engine = "pda")]
        struct Stars;
        S -> (x | '/' | '*')*;
        Skip -> ' ' | Comment;
        Comment -> "/*" (Comment | !('*' | '/'))* "*/";
    }
    assert!(Stars::accepts(&"x /* ".repeat(1_000)));
    assert!(Stars::accepts(&"x /* ".repeat(30_000)));
}

#[test]
fn an_unfinished_token_is_called_that() {
    assert_message!(
        Strings,
        StringsByCyk,
        "a = \"bc",
        "line 1, column 5: a string is not finished"
    );
    assert_eq!(Strings::check("a = \"bc").unwrap_err().span(), 4..7);
    assert_message!(
        Strings,
        StringsByCyk,
        "a = \"b\nc\"",
        r"line 1, column 5: a string is not finished, and cannot go on with '\n'"
    );

    grammar! {
        #[grammar(tokens, skip = "Skip")]
        struct Quotient;
        S -> 'x' (('/' | '*' | "&&") 'x')*;
        Skip -> ' ' | "/*" (!'*' | '*'+ !('*' | '/'))* '*'+ '/' | "(*" (!'*')* "*)";
    }
    assert_eq!(
        message::<Quotient>("x (* x"),
        "line 1, column 3: a comment is not finished"
    );
    assert_eq!(
        message::<Quotient>("x /* x"),
        r#"line 1, column 4: expected "x", found "*" (a comment is not finished)"#
    );
    assert!(message::<Quotient>("x & x").ends_with(r#"or end of input, found "&""#));
}

/// Read afresh for each token, these would take hours.
#[test]
fn the_longest_match_does_not_rescan() {
    let zeros = "0".repeat(1_000_000);
    assert!(Zeros::accepts(&zeros) && Zeros::check(&zeros).is_ok());
    assert_eq!(tree::<ZerosByCyk>("00100"), r#"(S (Z "001") "0" "0")"#);

    grammar! { #[grammar(tokens)] struct Thirds; S -> ('0' | Z)*; #[token] Z -> "000"* '1'; }
    assert!(Thirds::accepts(&zeros[..200_000]));
    let tree = Thirds::parse(&format!("{}1", &zeros[..3002]))
        .unwrap()
        .tree()
        .to_string();
    assert!(tree.starts_with(r#"(S "0" "0" (Z "000"#));

    let mut matcher = Zeros::matcher();
    (0..200_000).for_each(|_| matcher.feed("0").unwrap());
    assert!(matcher.is_complete());
}

fn assert_generates<G: Grammar>() {
    let listed: Vec<String> = G::sentences().take(100).collect();
    let samples: Vec<String> = (0..100).map(|seed| G::sample(seed, 40).unwrap()).collect();
    assert!(!listed.is_empty() && samples.iter().all(|sample| sample.chars().count() <= 40));
    for sentence in listed.iter().chain(&samples) {
        assert!(G::accepts(sentence), "{sentence:?}");
    }
}

#[test]
fn samples_and_sentences_keep_their_tokens_apart() {
    assert_generates::<Names>();
    assert_generates::<Decl>();
    assert_generates::<Let>();
    assert_generates::<Commas>();
    assert_generates::<Shared>();
    assert_generates::<Strings>();
    assert_generates::<Zeros>();
    assert_generates::<Filter>();
    assert_eq!(Vec::from_iter(Let::sentences()), ["a=a", "let a=a"]);
    assert_eq!(
        (
            Decl::sample(0, 2),
            Decl::sample(0, 3).map(|text| text.len())
        ),
        (None, Some(3))
    );
    assert!((0..50).any(|seed| Strings::sample(seed, 40).unwrap().len() > 15));

    grammar! { #[grammar(tokens)] struct Glued; S -> Name+; #[token] Name -> 'a'+; }
    assert_eq!(Vec::from_iter(Glued::sentences()), ["a"]);
}

#[test]
fn a_matcher_completes_the_token_under_way() {
    let mut matcher = Sql::matcher();
    matcher.feed("up").unwrap();
    assert_eq!(matcher.expected().to_string(), r#""update""#);
    matcher.feed("date t").unwrap();
    assert!(matcher.is_complete());

    let mut matcher = Strings::matcher();
    matcher.feed("a = \"b").unwrap();
    assert_eq!(matcher.expected().to_string(), "a string");
}

#[test]
fn case_is_ignored_outside_token_rules() {
    grammar! {
        #[grammar(tokens, skip = "Ws", ignore_case, keep_case("a"))]
        struct All;
        S -> "SELECT" Hex | 'a' | 'A' 'A';
        #[token] Hex -> "0x" '0'..='9';
        Ws -> ' ';
    }
    assert!(All::accepts("select 0x1") && All::accepts("a") && All::accepts("a A"));
    assert!(!All::accepts("select 0X1") && !All::accepts("A"));
    assert!(message::<All>("0x1").contains(r#""SELECT""#));

    grammar! { #[grammar(ignore_case("BASE"))] struct Some; S -> "BASE" | "true"; }
    assert!(Some::accepts("Base") && !Some::accepts("True"));

    grammar! {
        #[grammar(ignore_case)]
        struct Both;
        S -> Word Tag;
        Word -> "ab";
        #[token] Tag -> '<' Word '>';
    }
    assert_eq!(
        tree::<Both>("Ab<ab>"),
        r#"(S (Word "Ab") (Tag "<" (Word "ab") ">"))"#
    );
    assert!(!Both::accepts("ab<Ab>"));
}

#[test]
fn the_rules_of_a_file_can_be_tokens() {
    grammar! {
        #[grammar(source = "list = 1*word\nword = 1*ALPHA\ngap = SP", tokens(word), skip = "gap")]
        struct Listed;
    }
    assert_eq!(tree::<Listed>("ab c"), r#"(list (word "ab") (word "c"))"#);

    grammar! {
        #[grammar(source = "Pair ::= Star Star\nStar ::= [a-z] ':*' /* ws: explicit */\nS ::= #x20", tokens, skip = "S")]
        struct Explicit;
    }
    assert!(Explicit::accepts("a:* b:*") && !Explicit::accepts("a :* b:*"));
}

#[test]
fn any_and_not_range_over_tokens() {
    language!(Until, UntilByCyk; S -> (!';')* ';' _ (Name | '1'););
    assert!(Until::accepts("ab 1 cd ; ; x") && UntilByCyk::accepts("; ab 1"));
    assert!(!Until::accepts("? ; ; x") && !UntilByCyk::accepts("; x"));
}

#[test]
fn a_dfa_on_tokens_runs_during_the_build() {
    grammar! {
        #[grammar(tokens, skip = "Ws", engine = "dfa", accept = "a b", reject = "ab")]
        struct Two;
        S -> Name Name;
        #[token] Name -> 'a'..='z'+;
        Ws -> ' '*;
    }
    const { assert!(Two::accepts("one  two") && !Two::accepts("onetwo")) };
    assert_eq!((Two::ENGINE, Filter::ENGINE), (Engine::Dfa, Engine::Pda));
    assert_eq!(Two::cnf().to_string(), "S -> Name Name;\nName -> <Name>;\n");
}
