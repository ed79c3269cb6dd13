//! Uses every public item, option and generated function, with its type spelled out.
//!
//! Programs keep working, so this file only ever grows: a change that breaks it breaks users.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};

use cnf_grammar::{
    Ambiguity, Child, Cnf, CnfBody, CnfRule, Count, Engine, Error, Expected, Forest, Grammar, Leaf,
    Limits, Matcher, Node, Sentences, Tree, Trees, grammar,
};

grammar! { S -> S S | a; }

grammar! {
    /// Every form of item.
    #[derive(Clone, Copy, Debug, Default)]
    #[grammar(start = "Start", skip = "Ws", engine = "pda", accept = "let xa7", accept = "LETxb7+", reject = "let")]
    #[grammar(allow(unreachable, unproductive, duplicate, operator, lambda, redefined, words, escape, undefined))]
    #[grammar(allow(tokens))]
    pub(crate) struct Items;

    Unused -> Missing;
    Start -> "let"i type 7 ('+' | r"\d")? ε "" Never*;
    #[token]
    type -> ('a'..='z'+ - "if") | _{3} !('"' | '\\'){2,} b{2,5};
    Never -> Never n;
    Ws -> ' '
}

grammar! { #[grammar(file = "tests/cases/petri.bnf", notation = "bnf", engine = "dfa")] struct Petri; }
grammar! { #[grammar(source = "S -> a T;", source = "T -> b;", notation = "rules", engine = "cyk")] struct Rules; }
grammar! { #[grammar(source = "S → aSb | ε", notation = "textbook")] struct Textbook; }
grammar! { #[grammar(source = "s = 1*DIGIT", notation = "abnf")] struct Abnf; }
grammar! { #[grammar(source = "s ::= [a-z]+", notation = "ebnf")] struct Ebnf; }
grammar! { #[grammar(source = "S -> 'to' 'be'", notation = "nltk", words)] struct Nltk; }
grammar! { #[grammar(require_cnf)] struct Normal; S -> S S | a; }
grammar! { #[grammar(require_cnf = "strict")] struct Strict; S -> A A; A -> a; }

const _: () = assert!(Petri::accepts("place p;") && !Petri::accepts("place"));

fn is_shared<T: Clone + Debug + Send + Sync + Unpin>(_: &T) {}
fn is_value<T: Clone + Debug + Eq + Hash + Send + Sync>(_: &T) {}
fn shown(value: impl Display) -> String {
    value.to_string()
}

/// Calls each function as `$G::function`, which is inherent for a type and the trait's for a parameter.
macro_rules! call_every_function {
    ($G:ty, $Rule:ty, $sentence:expr) => {{
        const LIMITS: Limits = Limits::new()
            .with_memory(1usize << 20)
            .with_work(1u64 << 20);
        let checks: [Result<(), Error>; 2] =
            [<$G>::check($sentence), <$G>::check_with($sentence, LIMITS)];
        let parses: [Result<Forest<'_, $Rule>, Error>; 2] =
            [<$G>::parse($sentence), <$G>::parse_with($sentence, LIMITS)];
        let matchers: [Matcher<'static>; 2] =
            [<$G>::matcher(), <$G>::matcher_with(Limits::default())];
        let mut sentences: Sentences<'static> = <$G>::sentences();
        let sample: Option<String> = <$G>::sample(7u64, 20usize);
        let cnf: &'static Cnf<'static> = <$G>::cnf();
        let engine: Engine = <$G>::ENGINE;
        is_shared(&sentences);
        is_value(&(engine, LIMITS));
        assert!(
            <$G>::accepts($sentence)
                && checks == [Ok(()), Ok(())]
                && parses.iter().all(Result::is_ok)
        );
        assert!(
            matchers
                .into_iter()
                .all(|mut matcher| matcher.feed($sentence).is_ok() && matcher.is_complete())
        );
        assert!(
            <$G>::accepts(&sentences.next().unwrap())
                && <$G>::accepts(&sample.unwrap())
                && cnf.rules().len() > 0
        );
    }};
}

fn through_the_trait<G: Grammar>(sentence: &str) {
    call_every_function!(G, G::Rule, sentence);
}

#[test]
fn generated_functions() {
    call_every_function!(Recognizer, RecognizerRule, "aa");
    call_every_function!(Items, ItemsRule, "Let ab 7 \\d");
    through_the_trait::<Petri>("tran t;");
    through_the_trait::<Rules>("ab");
    through_the_trait::<Textbook>("aabb");
    through_the_trait::<Abnf>("42");
    through_the_trait::<Ebnf>("xyz");
    through_the_trait::<Nltk>("to be");
    through_the_trait::<Normal>("aaa");
    through_the_trait::<Strict>("aa");
    assert_eq!(
        [Petri::ENGINE, Textbook::ENGINE, Rules::ENGINE],
        [Engine::Dfa, Engine::Pda, Engine::Cyk]
    );
    is_value(&ItemsRule::r#type);
    assert!(ItemsRule::Unused < ItemsRule::Start);
}

#[test]
fn errors_and_matchers() {
    let error: Error = Recognizer::check("ab").unwrap_err();
    let position: (usize, usize, usize, bool) = (
        error.offset(),
        error.line(),
        error.column(),
        error.is_limit(),
    );
    assert_eq!(position, (1, 1, 2, false));
    assert_eq!(error.last_token(), None::<std::ops::Range<usize>>);
    let expected: &Expected = error.expected();
    let (ranges, words): (&[RangeInclusive<char>], &[String]) =
        (expected.ranges(), expected.words());
    assert!(
        ranges == ['a'..='a']
            && words.is_empty()
            && expected.contains('a')
            && expected.allows_end()
            && !expected.allows_other_words()
    );
    assert_eq!(shown(expected), "'a' or end of input");
    is_value(expected);

    let mut matcher = Recognizer::matcher();
    is_shared(&matcher);
    let outcomes: [Result<(), Error>; 2] = [matcher.feed("ab"), matcher.finish()];
    assert_eq!(
        (outcomes, &matcher.expected()),
        ([Err(error.clone()), Err(error.clone())], expected)
    );
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = error.into();
    assert!(shown(boxed).starts_with("line 1"));
}

#[test]
fn forests_and_trees() {
    let forest: Forest<'_, RecognizerRule> = Recognizer::parse("aaa").unwrap();
    let count: Count = forest.count();
    assert!(
        count == 2 && count.to_u64() == Some(2) && !count.is_infinite() && shown(&count) == "2"
    );
    let ambiguity: Ambiguity<'_, RecognizerRule> = forest.ambiguity().unwrap();
    assert!(
        ambiguity.rule() == RecognizerRule::S
            && ambiguity.span() == (0..3)
            && shown(&ambiguity).contains("`S`")
    );
    let mut trees: Trees<'_, '_, RecognizerRule> = forest.trees();
    let tree: Tree<'_, RecognizerRule> = forest.tree();
    assert_eq!(trees.next().as_ref(), Some(&tree));

    let root: Node<'_, RecognizerRule> = tree.root();
    let facts: (RecognizerRule, &str, usize, Range<usize>, &str) = (
        root.rule(),
        root.name(),
        root.alternative(),
        root.span(),
        root.text(),
    );
    assert_eq!(facts, (RecognizerRule::S, "S", 0, 0..3, "aaa"));
    assert_eq!(
        (
            root.children().count(),
            root.nodes().count(),
            root.descendants().len()
        ),
        (2, 2, 7)
    );
    assert_eq!(
        (shown(root), shown(root.outline())),
        (shown(&tree), shown(tree.outline()))
    );
    let leaf: Leaf<'_> = match root.descendants().next_back().unwrap() {
        Child::Leaf(leaf) => leaf,
        Child::Node(node) => panic!("{node} is last"),
    };
    assert_eq!((leaf.span(), leaf.text()), (2..3, "a"));
    is_shared(&(&forest, trees, &tree, root, ambiguity));
    is_value(&(count, leaf));
}

#[test]
fn rule_tables() {
    let cnf = Strict::cnf();
    let rules: Vec<CnfRule<'static>> = cnf.rules().collect();
    let describe = |rule: &CnfRule<'static>| match rule.body() {
        CnfBody::Pair(left, right) => format!("{}: {left} {right}", rule.head()),
        CnfBody::Terminal(terminal) => format!("{}: {terminal}", rule.head()),
        CnfBody::Empty => shown(rule.body()),
    };
    assert_eq!(
        rules.iter().map(describe).collect::<Vec<_>>(),
        ["S: A A", "A: a"]
    );
    assert_eq!(
        (cnf.start(), shown(rules[1]), shown(cnf)),
        ("S", "A -> a".into(), "S -> A A;\nA -> a;\n".into())
    );
    is_shared(cnf);
    is_value(&rules);
}

#[test]
fn the_normalizer() -> Result<(), Box<dyn std::error::Error>> {
    use cnf_compiler::{Grammar, ParseGrammarError, Pass, Split, Symbol, TerminalSet, TooLarge};

    let parsed: Result<Grammar, ParseGrammarError> = "S -> A; A -> a | ε;".parse();
    let grammar = parsed?;
    let lists: [Vec<u32>; 4] = [
        grammar.nonterminals(),
        grammar.nullable(),
        grammar.productive(),
        grammar.reachable(),
    ];
    assert_eq!(lists, [[0, 1]; 4]);
    assert_eq!(grammar.unit_pairs().collect::<Vec<(u32, u32)>>(), [(0, 1)]);
    assert_eq!(
        (
            grammar.name(grammar.start()),
            grammar.rule_count(),
            grammar.shortest_length()
        ),
        ("S", 3, Some(0))
    );
    assert!(grammar.is_finite() && !grammar.is_cnf());
    let normal: Result<Grammar, TooLarge> = grammar.normalize();
    assert_eq!(shown(normal?), "S -> a | ε;\n");

    let [Symbol::Terminal(terminal)] = *grammar.alternatives(1).next().unwrap() else {
        panic!("`a` comes first")
    };
    let set: &TerminalSet = grammar.terminal(terminal);
    assert!(
        set.contains(97)
            && set.ranges() == [(97, 97)]
            && set.difference(&TerminalSet::chars('a', 'z')).is_empty()
    );
    assert_eq!(
        set.union(&TerminalSet::code_points(98, 99)),
        TerminalSet::from_ranges(vec![(97, 99)])
    );
    assert_eq!(
        grammar.alternatives(0).next(),
        Some(&[Symbol::Nonterminal(1)][..])
    );

    use Pass::*;
    let passes = [
        FreshStart,
        IsolateTerminals,
        Binarize(Split::Factor),
        RemoveEpsilon,
        RemoveUnits,
        RemoveUnproductive,
        RemoveUnreachable,
        MergeEquivalent,
    ];
    assert_eq!(grammar.passes()?, passes);
    for split in [Split::Suffixes, Split::Prefixes] {
        assert_eq!(Binarize(split).apply(&grammar)?.rule_count(), 3);
    }
    is_shared(&grammar);
    Ok(())
}

grammar! {
    #[grammar(tokens, tokens(Number), skip = "Ws", ignore_case, keep_case("e"), keep(Expr, Number))]
    #[grammar(allow(reading, tokens, hidden, bytes, case, code))]
    struct Language;

    #[name = "a value"]
    Expr: i64
        -> Number | '(' Expr ')' | "e" => { 3 } | "max" (terms:Number)+ => { terms.into_iter().fold(0, i64::max) }
         > #[right] a:Expr '^' b:Expr =>? { u32::try_from(b).map(|b| a.pow(b)) }
         > #[left] a:Expr '-' b:Expr => { a - b }
         > #[nonassoc] a:Expr '<' b:Expr => { i64::from(a < b) }
         | Name => { (text.len() + span.start) as i64 };
    Number: i64 -> '0'..='9'+;
    #[token(name = "a name")]
    Name -> '$' 'a'..='z'+;
    Ws -> ' ';
}

grammar! { #[grammar(bytes, ignore_case("a"), keep(S))] struct Octets; S -> "a" b"\xFF" b'\x80'..=b'\x8F'?; }
grammar! { #[grammar(source = r#"s = "a", {"b"};"#, notation = "iso")] struct Iso; }
grammar! { #[grammar(source = "S → aSb / e", separator = "/", epsilon = "e")] struct Slashes; }
grammar! { #[grammar(source = r#"root ::= "a" [b\n]*"#, notation = "gbnf")] struct Gbnf; }
grammar! { #[grammar(source = "grammar G; s : A+ EOF; A : 'a';", notation = "antlr")] struct Antlr; }
grammar! { struct Unicode; S -> @Lu @"Script=Greek"; }

grammar! {
    #[grammar(file = "examples/grammars/label-protocol.txt", import = "examples/grammars/device-names.txt")]
    #[grammar(start = "printer", pick = "printer@2", allow(unreachable))]
    struct Document;

    printer(word): usize => { word.len() };
    word: &'input str;
}

#[test]
fn tokens_documents_and_further_notations() {
    call_every_function!(Language, LanguageRule, "MAX 1 2 - e");
    through_the_trait::<Iso>("abb");
    through_the_trait::<Slashes>("ab");
    through_the_trait::<Gbnf>("ab\n");
    through_the_trait::<Antlr>("aa");
    through_the_trait::<Unicode>("Aλ");
    through_the_trait::<Document>("a.b");

    let error = Language::check("1 - )").unwrap_err();
    let facts: (Range<usize>, Option<&str>, &[String]) =
        (error.span(), error.found(), error.expected().tokens());
    assert_eq!(
        facts,
        (
            4..5,
            Some(")"),
            &["Number".to_owned(), "a name".to_owned()][..]
        )
    );
    assert_eq!(shown(error.message()), r#"expected a value, found ")""#);
}

#[test]
fn the_trait_takes_what_derefs_to_its_input() {
    fn accepts<G: Grammar>(text: String) -> bool {
        G::accepts(&text) && <G as Grammar>::check(&text).is_ok()
    }
    let text = String::from("aa");
    assert!(accepts::<Recognizer>(text.clone()) && <Recognizer as Grammar>::accepts(&text));
}

#[test]
fn bytes() {
    fn is_sampled<G: Grammar<I>, I: cnf_grammar::Input + ?Sized>() -> bool {
        G::sample(0, 9).is_some_and(|sample: I::Owned| G::accepts(&sample))
    }
    assert!(is_sampled::<Octets, [u8]>() && is_sampled::<Language, str>());

    let input: &[u8] = b"A\xFF";
    let forest: Forest<'_, OctetsRule, [u8]> = Octets::parse(input).unwrap();
    let mut trees: Trees<'_, '_, OctetsRule, [u8]> = forest.trees();
    let tree: Tree<'_, OctetsRule, [u8]> = Octets::tree(input).unwrap();
    let root: Node<'_, OctetsRule, [u8]> = tree.root();
    let first: Option<Child<'_, OctetsRule, [u8]>> = root.children().next();
    assert!(root.text() == input && first.is_none() && trees.next() == Some(tree.clone()));

    let mut matcher: Matcher<'static, [u8]> = Octets::matcher();
    let mut sentences: Sentences<'static, [u8]> = Octets::sentences();
    let sentence: Vec<u8> = sentences.next().unwrap();
    assert!(
        matcher.feed(&sentence).is_ok() && Octets::accepts(input) && Octets::check(input).is_ok()
    );
    is_shared(&(matcher, sentences, forest, root));
}

#[test]
fn kept_trees_and_values() {
    let text: &str = {
        let tree: Tree<'_, LanguageRule> = Language::tree("(1 - 23)").unwrap();
        assert_eq!(
            Language::tree_with("(1 - 23)", Limits::new()).as_ref(),
            Ok(&tree)
        );
        let root = tree.root();
        let first: Option<Node<'_, LanguageRule>> = root.find(LanguageRule::Number);
        assert_eq!(first.map(|node| node.text()), Some("1"));
        assert_eq!(root.nodes().next_back().map(|node| node.span()), Some(1..7));
        let child: Child<'_, LanguageRule> = root.children().next_back().unwrap();
        let facts: (Option<LanguageRule>, Range<usize>, &str) =
            (child.rule(), child.span(), child.text());
        assert_eq!(facts, (Some(LanguageRule::Expr), 1..7, "1 - 23"));
        assert!(child.node().is_some());
        tree.text(root.find_all(LanguageRule::Number).last().unwrap())
    };
    assert_eq!(text, "23");

    let values: [Result<i64, Error>; 2] = [
        Language::value("2^3 - e"),
        Language::value_with("$abcde - 1", Limits::new().with_depth(9usize)),
    ];
    assert_eq!(values, [Ok(5), Ok(5)]);
    assert_eq!(Document::value("a-b.c"), Ok(3));
}
