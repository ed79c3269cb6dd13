//! `keep` and `tree`, through the macro.

use cnf_grammar::{Grammar, Limits, grammar};

/// The tree, which `parse` must agree on.
macro_rules! tree {
    ($grammar:ident, $input:expr) => {{
        let tree = $grammar::tree($input).unwrap();
        let forest = $grammar::parse($input).unwrap();
        assert_eq!(tree, forest.tree());
        assert_eq!(Some(&tree), forest.trees().next().as_ref());
        tree
    }};
}

/// The same, where the first choice that the next terminal leaves is always right.
macro_rules! fast_tree {
    ($grammar:ident, $input:expr) => {{
        assert!($grammar::__trees().takes_fast_path($input.as_ref()));
        tree!($grammar, $input)
    }};
}

/// The name and the text of each node below the root.
macro_rules! nodes {
    ($grammar:ident, $input:expr) => {{
        let tree = tree!($grammar, $input);
        let nodes = tree.root().descendants().filter_map(|child| child.node());
        Vec::from_iter(nodes.map(|node| format!("{} {}", node.name(), node.text())))
    }};
}

/// Allows a fixed number of steps for each byte.
fn linear(input: &str) -> Limits {
    Limits::new().with_work(50 * input.len() as u64)
}

grammar! { #[grammar(file = "examples/grammars/json.rules", keep(Value, Member))] struct Json; }

#[test]
fn only_kept_rules_and_the_root_are_nodes() {
    grammar! { #[grammar(keep(Atom))] List -> '(' (List | Item)* ')'; Item -> Atom ';'; Atom -> a | b; }
    let tree = fast_tree!(Recognizer, "(a;(b;))");
    assert_eq!(
        tree.outline().to_string(),
        "List 0..8\n  Atom 1..2 \"a\"\n  Atom 4..5 \"b\"\n"
    );
    assert!(
        tree.root()
            .nodes()
            .map(|node| node.alternative())
            .eq([0, 1])
    );
}

#[test]
fn a_type_without_keep_may_have_a_tree_of_its_own() {
    grammar! { S -> a; }
    impl Recognizer {
        fn tree(input: &str) -> String {
            Self::parse(input).unwrap().tree().to_string()
        }
    }
    assert_eq!(Recognizer::tree("a"), r#"(S "a")"#);
}

#[test]
fn the_first_alternative_wins_whatever_is_kept() {
    grammar! { #[grammar(keep(Known))] struct First; Field -> (Known | Other) ':'; Other -> ('a'..='z')+; Known -> "to"; }
    assert_eq!(nodes!(First, "to:"), ["Known to"]);
    assert_eq!(nodes!(First, "top:"), [""; 0]);
    grammar! { #[grammar(keep(Other))] struct Second; Field -> (Known | Other) ':'; Other -> ('a'..='z')+; Known -> "to"; }
    assert_eq!(nodes!(Second, "to:"), [""; 0]);
    assert_eq!(nodes!(Second, "top:"), ["Other top"]);
}

#[test]
fn repetitions_take_all_that_they_can_and_give_back_what_they_must() {
    grammar! { #[grammar(keep(Word))] struct Words; Text -> (Word | _)*; Word -> ('a'..='z' | 'é')+; }
    assert_eq!(
        nodes!(Words, "an été, 2b"),
        ["Word an", "Word été", "Word b"]
    );
    grammar! { #[grammar(keep(Stem))] struct File; Name -> Stem '.' (!'.')* '.' (!'.')*; Stem -> _*; }
    assert_eq!(nodes!(File, "v1.2.é語.tar.gz"), ["Stem v1.2.é語"]);
}

#[test]
fn an_else_belongs_to_the_nearest_if_however_it_is_written() {
    grammar! { #[grammar(keep(S))] struct Short; S -> i S | i S e S | x; }
    grammar! { #[grammar(keep(S))] struct Long; S -> i S e S | i S | x; }
    grammar! { #[grammar(keep(S))] struct Optional; S -> i S (e S)? | x; }
    grammar! { #[grammar(keep(S))] struct Named; S -> If | IfElse | x; If -> i S; IfElse -> i S e S; }
    let nearest = ["S ixex", "S x", "S x"];
    assert_eq!(nodes!(Short, "iixex"), nearest);
    assert_eq!(nodes!(Long, "iixex"), nearest);
    assert_eq!(nodes!(Optional, "iixex"), nearest);
    assert_eq!(nodes!(Named, "iixex"), nearest);
    // Factored, these need never go back.
    assert_eq!(fast_tree!(Short, "iixex").root().descendants().len(), 3);
    assert_eq!(fast_tree!(Long, "iixex").root().descendants().len(), 3);
    assert_eq!(fast_tree!(Optional, "iixex").root().descendants().len(), 3);
}

#[test]
fn operators_without_levels_group_to_the_left() {
    grammar! { #[grammar(keep(E))] E -> E '-' E | E '+' E | '0'..='9'; }
    assert_eq!(nodes!(Recognizer, "5-2+1"), ["E 5-2", "E 5", "E 2", "E 1"]);
    assert_eq!(Recognizer::parse("5-2+1").unwrap().count(), 2);
}

#[test]
fn precedence_shows_the_rule_as_written() {
    grammar! { #[grammar(keep(E))] E -> d > #[right] E '^' E > '-' E > E '*' E > E '+' E | E '-' E; }
    let operations = |input: &'static str| {
        let tree = fast_tree!(Recognizer, input);
        let nodes = tree.root().find_all(RecognizerRule::E);
        let operators = nodes.filter(|node| node.alternative() > 0);
        Vec::from_iter(operators.map(|node| tree.text(node)))
    };
    assert_eq!(operations("d-d+d"), ["d-d"]);
    assert_eq!(operations("d^d^d"), ["d^d"]);
    assert_eq!(operations("-d^d"), ["d^d"]);
    assert_eq!(operations("d^-d*d"), ["d^-d", "-d"]);
}

#[test]
fn common_beginnings_take_linear_work_at_any_depth() {
    grammar! { #[grammar(keep(Sum))] struct Right; E -> Sum | T; Sum -> T '+' E; T -> F '*' T | F; F -> '(' E ')' | a; }
    grammar! { #[grammar(keep(E))] struct Loose; E -> a | '(' E ')' > E '*' E > E '+' E > '!' E; }
    let input = &("a+a*(".repeat(300) + "a" + &")".repeat(300));
    assert_eq!(tree!(Right, input).root().descendants().len(), 300);
    assert_eq!(fast_tree!(Loose, input).root().descendants().len(), 5 * 300);
    assert!(Right::tree_with(input, linear(input)).is_ok());
}

#[test]
fn spans_leave_out_skipped_text_in_every_mode() {
    macro_rules! check {
        ($($option:tt)*) => {{
            grammar! {
                #[grammar($($option)*, keep(Item, Mark, Name))]
                S -> Item+; Item -> Mark Name Mark ';'; Mark -> '!'?; #[token] Name -> "ab" | 'c'; Ws -> ' ';
            }
            let tree = fast_tree!(Recognizer, "  ab  ;  ! c ! ;  ");
            let spans = Vec::from_iter(tree.root().descendants().map(|child| child.span()));
            assert_eq!(spans, [2..7, 2..2, 2..4, 4..4, 9..16, 9..10, 11..12, 13..14]);
            assert_eq!(tree.root().span(), 2..16);
        }};
    }
    check!(skip = "Ws", allow(tokens));
    check!(tokens, skip = "Ws");
    check!(words, allow(unreachable));
}

#[test]
fn bytes_need_not_be_text() {
    grammar! { #[grammar(bytes, keep(Body))] Frame -> b'\x02' Body b'\x03'; Body -> _*; }
    let tree = tree!(Recognizer, &b"\x02\xFF\x03\x80\x03"[..]);
    let body: &[u8] = tree.text(tree.root().find(RecognizerRule::Body).unwrap());
    assert_eq!(body, b"\xFF\x03\x80");
    assert_eq!(
        tree.outline().to_string(),
        "Frame 0..5\n  Body 1..4 b\"\\xff\\x03\\x80\"\n"
    );
}

#[test]
fn a_rejection_is_that_of_check() {
    let spaces = " ".repeat(300);
    let long = format!("[{}x]", format!("{spaces}[]{spaces},").repeat(20));
    for input in ["", "[1,]", "{\"a\" 1}", "[1] é", &long] {
        assert_eq!(
            Json::tree(input).unwrap_err(),
            Json::check(input).unwrap_err()
        );
    }
}

#[test]
fn white_space_that_two_rules_could_take_costs_nothing_more() {
    grammar! {
        #[grammar(file = "examples/grammars/json.rules", keep(Ws, Comma, OpenArray, CloseArray, Array))]
        struct Spaces;
    }
    let spaces = " ".repeat(4000);
    let input = format!("[{spaces}[{spaces}]{spaces},1{spaces}]");
    let limits = Limits::new().with_memory(4096).with_work(200);
    let tree = Json::tree_with(&input, limits).unwrap();
    assert_eq!(tree.root().find_all(JsonRule::Value).count(), 3);
    let tree = Spaces::tree_with(&input, limits).unwrap();
    assert_eq!(tree.root().find_all(SpacesRule::Array).count(), 2);
    assert!(Json::parse_with(&input, limits).unwrap_err().is_limit());
}

#[test]
fn a_choice_that_has_failed_is_not_tried_again() {
    grammar! { #[grammar(keep(Word, User))] To -> Word+ '<' User '>' | User '@'; Word -> ('a'..='z')+; User -> ('a'..='z')+; }
    let input = "averylongnamethatcouldbemanywords@";
    assert_eq!(tree!(Recognizer, input).to_string(), "(To (User))");
    // There are 2³² ways to cut the name into words.
    let limits = Limits::new().with_work(input.len().pow(3) as u64);
    assert!(Recognizer::tree_with(input, limits).is_ok());
}

#[test]
fn going_back_is_not_exponential() {
    grammar! { #[grammar(keep(A))] S -> A* b | B* c; A -> a | a a; B -> a; }
    let input = "a".repeat(600) + "c";
    assert!(!Recognizer::__trees().takes_fast_path(input.as_bytes()));
    let tree = Recognizer::tree_with(&input, linear(&input)).unwrap();
    assert_eq!(
        (tree.root().alternative(), tree.root().children().count()),
        (1, 0)
    );
    assert_eq!(
        Recognizer::tree(&input[..600]),
        Err(Recognizer::check(&input[..600]).unwrap_err())
    );
}

#[test]
fn a_choice_is_taken_back_however_long_ago_it_was_made() {
    grammar! { #[grammar(words, keep(A, B))] struct Far; S -> "a" A "x" | _ "a"* "." B; A -> "a"* "."; B -> "y"; }
    grammar! { #[grammar(keep(A, B))] struct Many; S -> A* x | B* y; A -> a b | _ B c; B -> a? b; }
    let (far, many) = ("a ".repeat(20_000) + ". y", "ab".repeat(5000) + "y");
    assert!(!Far::__trees().takes_fast_path(far.as_bytes()));
    assert!(!Many::__trees().takes_fast_path(many.as_bytes()));
    assert_eq!(Far::tree(&far).unwrap().to_string(), "(S (B))");
    assert_eq!(
        Many::tree(&many)
            .unwrap()
            .root()
            .find_all(ManyRule::B)
            .count(),
        5000
    );
}

#[test]
fn a_grammar_with_endless_trees_has_a_finite_one() {
    grammar! { #[grammar(keep(S))] struct Cycle; S -> S S | a | ε; }
    assert_eq!(Cycle::tree("aa").unwrap().to_string(), "(S (S) (S))");
    grammar! { #[grammar(keep(Item))] struct Empty; S -> Item*; Item -> a*; }
    assert_eq!(nodes!(Empty, "aa"), ["Item aa"]);
}

#[test]
fn nothing_recurses_on_depth() {
    let run = || {
        let input = "[".repeat(100_000) + &"]".repeat(100_000);
        assert_eq!(
            Json::tree(&input).unwrap().root().descendants().len(),
            100_000
        );
        grammar! { #[grammar(keep(E))] E -> E '-' a | a; }
        let input = &("a-".repeat(20_000) + "a");
        assert_eq!(
            fast_tree!(Recognizer, input).root().descendants().len(),
            20_000
        );
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_tree_that_outgrows_the_limits_is_an_error() {
    grammar! { struct Plain; S -> (a E)*; E -> F{1000}; F -> G{1000}; G -> ε; }
    grammar! { #[grammar(keep(G))] struct Kept; S -> (a E)*; E -> F{1000}; F -> G{1000}; G -> ε; }
    grammar! { #[grammar(keep(E))] struct Slow; S -> (a E)*; E -> F{1000}; F -> G{1000}; G -> ε; }
    let (input, limits) = ("a".repeat(200), Limits::new().with_memory(1 << 20));
    assert!(Plain::parse_with(&input, limits).unwrap_err().is_limit());
    assert!(Kept::parse_with(&input, limits).unwrap_err().is_limit());
    assert!(Kept::tree_with(&input, limits).unwrap_err().is_limit());
    assert!(
        Slow::tree_with(&input, limits.with_work(1000))
            .unwrap_err()
            .is_limit()
    );
    assert_eq!(
        Kept::tree_with(&(input + "b"), limits)
            .unwrap_err()
            .offset(),
        200
    );
}

#[test]
#[cfg_attr(debug_assertions, ignore = "half a gigabyte needs a release build")]
fn the_default_limits_hold_for_trees_and_point_to_keep() {
    grammar! { S -> (a E)*; E -> F{1000}; F -> G{1000}; G -> ε; }
    assert!(Recognizer::parse(&"a".repeat(200)).unwrap_err().is_limit());
    grammar! { #[grammar(file = "examples/grammars/json.rules")] struct Plain; }
    let spaces = " ".repeat(4000);
    let error = Plain::parse(&format!("[{spaces}[{spaces}]]")).unwrap_err();
    assert!(
        error.is_limit() && error.to_string().contains("`keep`"),
        "{error}"
    );
}

#[test]
fn nodes_can_be_found_and_walked_from_either_end() {
    let tree = fast_tree!(Json, r#"[1,{"a":[2]},3,4]"#);
    let array = tree.root().find(JsonRule::Value).unwrap();
    assert!(
        array
            .nodes()
            .rev()
            .map(|node| node.text())
            .eq(["4", "3", r#"{"a":[2]}"#, "1"])
    );
    let mut children = array.children();
    let ends = [
        children.next(),
        children.next_back(),
        children.next(),
        children.next_back(),
    ];
    assert_eq!(
        ends.map(|child| child.unwrap().span().start),
        [1, 15, 3, 13]
    );
    assert!(children.next().is_none() && children.next_back().is_none());

    let member = array.find(JsonRule::Member).unwrap();
    assert!(member.find(JsonRule::Member).is_none());
    assert!(
        member
            .find_all(JsonRule::Value)
            .map(|node| node.text())
            .eq(["[2]", "2"])
    );
    assert_eq!(
        member.children().next().unwrap().rule(),
        Some(JsonRule::Value)
    );

    grammar! { S -> a A; A -> b; }
    let tree = Recognizer::parse("ab").unwrap().tree();
    let children = Vec::from_iter(
        tree.root()
            .children()
            .map(|child| (child.rule(), child.text())),
    );
    assert_eq!(children, [(None, "a"), (Some(RecognizerRule::A), "b")]);
}

#[test]
#[should_panic = "another input"]
fn text_refuses_a_node_of_another_input() {
    let (one, other) = (Json::tree("[1]").unwrap(), Json::tree("[2]").unwrap());
    one.text(other.root());
}
