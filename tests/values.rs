//! Typed rules and actions, through the macro.
#![deny(warnings)]

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use cnf_grammar::{Limits, grammar};

grammar! {
    #[grammar(tokens, skip = "Space")]
    pub struct Calculator;

    Expr: f64
        -> Number
         | '(' Expr ')'
         | "max" '(' args:Expr (',' args:Expr)* ')' => { args.into_iter().fold(f64::MIN, f64::max) }
         > #[right] a:Expr '^' b:Expr => { a.powf(b) }
         > '-' e:Expr => { -e }
         > a:Expr '*' b:Expr => { a * b } | a:Expr '/' b:Expr => { a / b }
         > a:Expr '+' b:Expr => { a + b } | a:Expr '-' b:Expr => { a - b };
    #[token(name = "a number")]
    Number: f64 -> '0'..='9'+ ('.' '0'..='9'+)?;
    Space -> ' ';
}

#[test]
fn a_rejected_input_gets_the_error_of_check() {
    assert_eq!(Calculator::value("2 * -max(1, 3)"), Ok(-6.0));
    for input in ["", "1 +", "1 2", "(1", "1 ? 2"] {
        assert_eq!(
            Calculator::value(input).err(),
            Calculator::check(input).err()
        );
    }
}

#[test]
fn nothing_recurses_on_the_input() {
    let depth = 100_000;
    assert_eq!(
        Calculator::value(&format!("{}1{}", "-(".repeat(depth), ")".repeat(depth))),
        Ok(1.0)
    );
    assert_eq!(
        Calculator::value(&format!("0{}", "+1".repeat(depth))),
        Ok(depth as f64)
    );
    assert_eq!(
        Calculator::value(&format!("2{}", "^1".repeat(depth))),
        Ok(2.0)
    );
}

#[test]
fn the_limit_on_nesting_counts_typed_rules() {
    let within = |depth, input| Calculator::value_with(input, Limits::new().with_depth(depth));
    assert_eq!(within(4, "((1))"), Ok(1.0));
    let error = within(3, "((1))").unwrap_err();
    assert!(
        error.is_limit() && error.to_string().contains("3 levels"),
        "{error}"
    );
    assert_eq!(within(3, "max(1, 2, 3, 4, 5, 6)"), Ok(6.0));
    assert!(within(3, "1 + 2 + 3").is_err());
}

#[test]
fn the_grammar_decides_each_shape() {
    type Parts<'a> = (&'a str, Option<u8>, Vec<&'a str>, Vec<u8>, Option<&'a str>);
    grammar! {
        struct Shapes;
        S: Parts<'input> -> (one:A | one:"bb") maybe:N? each:'c'..='d'* '[' List ']' all:('e'+)? => { (one, maybe, each, items, all) };
        List -> List ',' items:N | ε;
        A -> a;
        N: u8 -> '0'..='9';
    }
    assert_eq!(Shapes::value("a[]"), Ok(("a", None, vec![], vec![], None)));
    assert_eq!(
        Shapes::value("bb1cd[,2,3]ee"),
        Ok(("bb", Some(1), vec!["c", "d"], vec![2, 3], Some("ee")))
    );
}

#[test]
fn values_of_one_type_find_their_names_and_the_rest_are_dropped() {
    grammar! {
        struct Mixed;
        S: String
            -> first:N N (odd:N | even:M | '~' N)* one:K M? last:N => { format!("{first} {odd:?} {even:?} {one} {last}") }
             | '=' Copy
             | '#' Word+ '#' => { String::new() }
             | '$' word:Word N* => { word.to_owned() };
        Copy: &'input str -> Word Quoted | '!' Quoted;
        Quoted: &'input str -> all:('"' Word '"') => { all };
        N: u8 -> '0'..='9';
        M: u8 -> m N;
        K: u8 -> k N;
        Word -> w;
    }
    assert_eq!(Mixed::value("123m4~56k7m89").unwrap(), "1 [3, 6] [4] 7 9");
    assert_eq!(
        ["=w\"w\"", "#ww#", "$w12"].map(|input| Mixed::value(input).unwrap()),
        ["\"w\"", "", "w"]
    );
}

#[test]
fn names_reach_through_untyped_rules_but_not_typed_ones() {
    #[derive(Debug, PartialEq)]
    struct Group<'a>(Vec<&'a str>, Option<&'a str>, Vec<Group<'a>>);
    grammar! {
        #[grammar(source = "group = \"(\" items \")\" [type]\nitems = [ (my-word / group) items ]\nmy-word = ALPHA\ntype = \":\" DIGIT")]
        struct Groups;
        group(my_word, type, group): Group<'input> => { Group(my_word, r#type, group) };
    }
    let inner = Group(vec!["b"], Some(":1"), vec![]);
    assert_eq!(
        Groups::value("(a(b):1c)"),
        Ok(Group(vec!["a", "c"], None, vec![inner]))
    );
}

#[test]
fn without_an_action_the_value_is_converted_or_parsed() {
    grammar! {
        struct Implied;
        S: i64 -> '<' Inner '>' | Small;
        Inner -> Signed | Flag;
        Small: u8 -> '0'..='9'+;
        Signed: i32 -> '-' '0'..='9'+;
        Flag: bool -> "true" | "false";
    }
    assert_eq!(
        ["7", "<-300>", "<true>"].map(Implied::value),
        [Ok(7), Ok(-300), Ok(1)]
    );
    let error = Implied::value("<-99999999999>").unwrap_err();
    assert_eq!((error.span(), error.is_limit()), (1..13, false));
    assert_eq!(
        error.to_string(),
        "line 1, column 2: number too small to fit in target type"
    );

    grammar! { struct Borrowed; S: &'input str -> '[' Word ']'; Word: &str -> 'a'..='z'+; }
    assert_eq!(Borrowed::value("[abc]"), Ok("abc"));
}

#[test]
fn actions_have_their_text_and_span_and_may_return_or_fail() {
    grammar! {
        #[grammar(skip = "Space")]
        struct Actions;
        S: Vec<String> -> items:Item* => { items };
        Item: String
            -> a b => { format!("{text}@{span:?}") }
             | c text:d => { if text == "d" { return text.to_uppercase(); } String::new() }
             | '#' digits:Digits =>? { let number: u8 = digits.parse()?; Ok(number.to_string()) }
             | '!' =>? { Err(format_args!("no bangs")) }
             | '?' =>? { if span.start > 0 { return Err(text); } Ok(String::new()) };
        #[token]
        Digits -> '0'..='9'+;
        Space -> ' ' | '\n';
    }
    assert_eq!(
        Actions::value(" a b  cd #07 ").unwrap(),
        ["a b@1..4", "D", "7"]
    );
    let error = |input| Actions::value(input).unwrap_err().to_string();
    assert_eq!(
        error("ab\n #256"),
        "line 2, column 2: number too large to fit in target type"
    );
    assert_eq!(
        (&*error("!"), &*error(" ?")),
        ("line 1, column 1: no bangs", "line 1, column 2: ?")
    );
}

thread_local! {
    static LOG: RefCell<Vec<Range<usize>>> = const { RefCell::new(Vec::new()) };
    static ALIVE: Cell<usize> = const { Cell::new(0) };
}

#[test]
fn actions_run_once_children_first_and_only_for_a_sentence() {
    grammar! {
        struct Logged;
        S: () -> X '+' | X X '-' => { LOG.with_borrow_mut(|log| log.push(span)) };
        X: () -> x => { LOG.with_borrow_mut(|log| log.push(span)) };
    }
    assert!(Logged::value("xx+").is_err());
    assert_eq!(LOG.take(), []);
    assert_eq!(Logged::value("xx-"), Ok(()));
    assert_eq!(LOG.take(), [0..1, 1..2, 0..3]);
}

#[test]
fn values_are_dropped_when_an_action_fails_or_panics() {
    /// Neither `Clone`, `Send` nor `'static`.
    struct Counted<'a> {
        _text: Rc<Cell<&'a str>>,
    }
    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            ALIVE.set(ALIVE.get() - 1);
        }
    }
    grammar! {
        struct Fragile;
        S: Vec<Counted<'input>> -> (kept:X | '~' X)* => { kept };
        X: Counted<'input>
            -> x => { ALIVE.set(ALIVE.get() + 1); Counted { _text: Rc::new(Cell::new(text)) } }
             | f =>? { Err("failed") }
             | p => { panic!("in an action") };
    }
    let kept = Fragile::value("x~xx").unwrap();
    assert_eq!((kept.len(), ALIVE.get()), (2, 2));
    drop(kept);
    assert!(Fragile::value("xxfx").is_err());
    assert!(std::panic::catch_unwind(|| Fragile::value("xxpx").is_ok()).is_err());
    assert_eq!(ALIVE.get(), 0);
}

#[test]
fn an_ambiguous_grammar_gets_the_tree_of_tree() {
    grammar! {
        #[grammar(keep(E))]
        struct Ambiguous;
        E: String
            -> a:E '-' b:E => { format!("(E {a} {b})") }
             | i a:E (e b:E)? => { format!("(E {a}{})", b.map(|b| format!(" {b}")).unwrap_or_default()) }
             | '[' a:E? b:E? ']' => { format!("(E{})", String::from_iter(a.iter().chain(&b).map(|e| format!(" {e}")))) }
             | x => { "(E)".to_owned() };
    }
    fn outline(node: cnf_grammar::Node<'_, AmbiguousRule>) -> String {
        format!(
            "(E{})",
            String::from_iter(node.nodes().map(|node| format!(" {}", outline(node))))
        )
    }
    for input in Ambiguous::sentences().take(400) {
        assert_eq!(
            Ambiguous::value(&input).unwrap(),
            outline(Ambiguous::tree(&input).unwrap().root()),
            "{input}"
        );
    }
}

#[test]
fn labels_do_not_hide_operands_from_precedence() {
    grammar! {
        struct Ranges;
        E: String
            -> d => { text.to_owned() }
             > a:E '*' b:E => { format!("({a}*{b})") }
             > #[nonassoc] low:E? '~' high:E? => { format!("({}~{})", low.unwrap_or_default(), high.unwrap_or_default()) }
             > a:E sign:('+' | '-') b:E => { format!("({a}{sign}{b})") };
    }
    assert_eq!(
        Ranges::value("d*d~d*d-~d+d~").unwrap(),
        "((((d*d)~(d*d))-(~d))+(d~))"
    );
}

#[test]
fn token_rules_have_labels_alternatives_and_typed_parts() {
    grammar! {
        #[grammar(tokens, skip = "Space", ignore_case)]
        struct Inside;
        S: String -> "set" name:Quoted '=' time:Time flag:Flag Unit => { format!("{name} {time:?} {flag} {prefix:?}") };
        #[token] Quoted: &'input str -> '"' body:((!'"')*) '"' => { body };
        #[token] Time: (u8, u8, Range<usize>) -> hour:Two ':' minute:Two => { (hour, minute, span) };
        #[token] Flag: bool -> "on" => { true } | "off" => { false };
        #[token] Unit -> prefix:('k' | 'M')? 'B';
        Two: u8 -> '0'..='9'{2,3};
        Space -> ' ';
    }
    assert_eq!(
        Inside::value(r#"SET "a b" = 12:30 off kB"#).unwrap(),
        r#"a b (12, 30, 12..17) false Some("k")"#
    );
    assert_eq!(
        Inside::value(r#"set "" = 12:300 on B"#).unwrap_err().span(),
        12..15
    );
}

#[test]
fn under_bytes_the_text_is_bytes() {
    grammar! {
        #[grammar(bytes)]
        struct Packet;
        S: (&'input [u8], u16, &'input str) -> tag:(b'\x80'..=b'\xff'+) size:Size ':' name:Name => { (tag, size, name) };
        Size: u16 -> '0'..='9'+;
        Name: &str -> _*;
    }
    assert_eq!(
        Packet::value(b"\xfe\xff12:\xc3\xa9"),
        Ok((&b"\xfe\xff"[..], 12, "é"))
    );
    assert_eq!(Packet::value(b"\xfe1:a\xc3").unwrap_err().span(), 3..5);
}

#[test]
fn under_words_the_text_runs_from_word_to_word() {
    grammar! {
        #[grammar(words)]
        struct Sentence;
        S: (&'input str, Vec<u8>) -> who:Subject "counts" numbers:Number+ => { (who, numbers) };
        Subject -> "the" _;
        Number: u8 -> _;
    }
    assert_eq!(
        Sentence::value("  the  cat counts 1 22 "),
        Ok(("the  cat", vec![1, 22]))
    );
}

#[test]
fn a_rules_file_may_hold_the_actions() {
    grammar! {
        #[grammar(notation = "rules", source = r#"
            Sum: usize -> a:Sum '+' b:Word => { a + b.len() + text.matches('}').count() } | w:Word => { w.len() };
            Word: &'input str -> 'a'..='z'+;
        "#)]
        struct FromText;
    }
    assert_eq!(FromText::value("ab+c+def"), Ok(6));
}

#[test]
fn a_start_rule_without_a_type_leaves_the_name_value_free() {
    grammar! { struct Plain; S -> N; N: u8 -> 1; }
    impl Plain {
        fn value() -> bool {
            Self::accepts("1")
        }
    }
    assert!(Plain::value());
}

#[test]
fn a_block_that_fails_only_by_question_mark_may_end_in_any_way() {
    grammar! {
        struct Ends;
        S: u8 -> 'i' digits:Digits =>? { let n: u8 = digits.parse()?; if n == 0 { Ok(1) } else { Ok(n) } }
            | 'm' digits:Digits =>? { match digits.parse::<i32>()? { 0 => Ok(1), n => Ok(u8::try_from(n)?) } }
            | 'r' digits:Digits =>? { if digits.len() > 3 { return Ok(0); } Ok(digits.parse()?) }
            | 'e' digits:Digits =>? { if digits.len() > 3 { Err("too long") } else { Ok(7) } }
            | 'q' digits:Digits =>? { if digits == "0" { Err("zero")? } else { Ok(digits.parse()?) } };
        Digits -> '0'..='9'+;
    }
    let outcome = |input| Ends::value(input).map_err(|error| error.message().to_string());
    let values = ["i0", "i5", "m9", "r1234", "e1", "q3"].map(outcome);
    assert_eq!(values, [1, 5, 9, 0, 7, 3].map(Ok));
    assert_eq!(
        outcome("i300"),
        Err("300".parse::<u8>().unwrap_err().to_string())
    );
    assert_eq!(
        outcome("m300"),
        Err(u8::try_from(300_i32).unwrap_err().to_string())
    );
    assert_eq!(outcome("e1234"), Err("too long".to_owned()));
    assert_eq!(outcome("q0"), Err("zero".to_owned()));
}

#[test]
fn a_block_may_end_in_the_conversion_of_an_integer_of_no_stated_type() {
    grammar! {
        struct Count;
        S: u8 -> marks:'|'* =>? {
            let mut total = 0;
            marks.iter().for_each(|_| total += 100);
            if marks.is_empty() { Ok(1) } else { u8::try_from(total) }
        };
    }
    assert_eq!(Count::value("||"), Ok(200));
    assert!(Count::value("|||").is_err());
}
