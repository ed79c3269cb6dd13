//! What `tree` costs where it must go back, in counted work and memory.
//!
//! Each grammar is a small one with the trouble of a published one.

use cnf_grammar::{Error, Limits, grammar};

/// Reads an input under some limits, and drops the tree.
type Read = fn(&str, Limits) -> Result<(), Error>;

/// Makes limits that cap one thing.
type Cap = fn(u64) -> Limits;

const CAPS: [(&str, Cap); 2] = [
    ("work", |steps| Limits::new().with_work(steps)),
    ("memory", |bytes| Limits::new().with_memory(bytes as usize)),
];

/// The least cap under which the input is read, to within a sixteenth.
fn cost(read: Read, cap: Cap, input: &str) -> u64 {
    let is_enough = |amount| match read(input, cap(amount)) {
        Err(error) if !error.is_limit() => panic!("{error}"),
        outcome => outcome.is_ok(),
    };
    let mut doublings = (4..30).map(|power| 1 << power);
    let enough = doublings.find(|&amount| is_enough(amount)).unwrap();
    (2..6).fold(enough, |least, power| {
        let less = least - (enough >> power);
        if is_enough(less) { less } else { least }
    })
}

/// Ten times the input may cost fifteen times as much. `count` must be too large for a look ahead
/// to settle the input, and for the meter to pass it unseen.
#[track_caller]
fn assert_linear(read: Read, input: impl Fn(usize) -> String, count: usize) {
    for (name, cap) in CAPS {
        let [small, large] = [count, 10 * count].map(|count| cost(read, cap, &input(count)));
        assert!(large <= 15 * small, "{name}: {small}, then {large}");
    }
}

/// Wherever the trouble stands, the whole may cost half as much again as its parts do alone.
#[track_caller]
fn assert_local(read: Read, plain: &str, trouble: &str) {
    for (name, cap) in CAPS {
        let parts = [&plain.repeat(2), trouble].map(|part| cost(read, cap, part));
        for place in 0..3 {
            let input = plain.repeat(place) + trouble + &plain.repeat(2 - place);
            let whole = cost(read, cap, &input);
            assert!(
                2 * whole <= 3 * (parts[0] + parts[1]),
                "{name} at {place}: {whole}, and {parts:?} apart"
            );
        }
    }
}

// As in T-SQL, nothing need end a statement or a batch, keywords are names too, and a name alone
// calls a procedure.
grammar! {
    #[grammar(tokens, skip = "Space", keep(Batch, Select, Call))]
    struct Sql;

    Script -> Batch*;
    Batch -> Call Statement* | Statement+ "go"?;
    Statement -> Select ';'? | "begin" Statement* "end" | "begin" "work" | ';';
    Select -> "select" Column (',' Column)* ("from" Name Name?)? ("where" Test)?;
    Column -> Name '.' '*' | Name '=' Value | Value Name?;
    Call -> Name (Value (',' Value)*)?;
    Test -> '(' Test ')' | Value '=' Value | Value "in" '(' Select ')';
    Value -> Name '(' Value ')' | Name | Number | '(' Value ')' | '(' Select ')';
    Name -> Word | "go" | "work" | "end";
    #[token] Word -> ('a'..='z')+;
    #[token] Number -> ('0'..='9')+;
    Space -> ' ' | '\n';
}

const SQL: Read = |input, limits| Sql::tree_with(input, limits).map(drop);
const QUERY: &str = "select a from t where b = 1;\n";

#[test]
fn a_script_of_statements_that_could_each_be_a_batch_is_linear() {
    let script = QUERY.repeat(1200);
    let tree = Sql::tree(&script).unwrap();
    assert_eq!(tree.root().find_all(SqlRule::Batch).count(), 1);
    assert_eq!(tree.root().find_all(SqlRule::Select).count(), 1200);
    assert_linear(SQL, |count| QUERY.repeat(count), 120);
}

#[test]
fn keywords_as_names_cost_only_there() {
    let names = |count| format!("select {}a;\n", "go, work end, end go, ".repeat(count));
    assert_linear(SQL, names, 500);
    let block = format!("begin work; begin select go end; end {}", names(20));
    assert_local(SQL, &QUERY.repeat(2000), &block);
}

#[test]
fn a_block_that_shows_to_be_open_only_at_the_end_is_linear() {
    // The first reading takes `end` as the name of a column.
    let script = |count| "begin select a end ".to_owned() + &QUERY.repeat(count);
    assert_linear(SQL, script, 120);
}

#[test]
fn a_short_query_costs_little() {
    let limits = Limits::new().with_work(200).with_memory(4096);
    assert_eq!(SQL(QUERY, limits), Ok(()));
}

// As in C, a name may be a type, and only what follows the parameters tells a definition from a
// prototype. Each parameter has two readings.
grammar! {
    #[grammar(tokens, skip = "Space", keep(Definition, Declaration, Parameter))]
    struct C;

    File -> (Definition | Declaration)*;
    Definition -> Type* Declarator '{' Declaration* '}';
    Declaration -> Type+ Declarator? ';';
    Declarator -> '*'* Name ('(' Parameter (',' Parameter)* ')')?;
    Parameter -> Type+ Declarator | Type+ '*'*;
    Type -> "double" | "int" | Name;
    #[token] Name -> ('a'..='z')+;
    Space -> ' ' | '\n';
}

#[test]
fn a_prototype_with_many_parameters_costs_only_there() {
    let read: Read = |input, limits| C::tree_with(input, limits).map(drop);
    let prototype = |count| format!("double f({});\n", vec!["double x"; count].join(", "));
    assert_eq!(
        C::tree(&prototype(12)).unwrap().to_string(),
        format!("(File (Declaration{}))", " (Parameter)".repeat(12))
    );
    assert_linear(read, prototype, 120);
    let plain = "int g(int y) { int z; }\n".repeat(2000);
    assert_local(read, &plain, &prototype(12));
}

#[test]
fn one_long_line_makes_a_whole_body_obsolete_at_a_linear_cost() {
    grammar! {
        #[grammar(keep(Obsolete))]
        Mail -> (Text+ '\n')* '\n' (Lines | Obsolete);
        Lines -> (Text{0,998} '\n')* Text{0,998};
        Obsolete -> ('\n'* (Text '\n'*)* | '\n')*;
        Text -> !'\n';
    }
    let read: Read = |input, limits| Recognizer::tree_with(input, limits).map(drop);
    let short = |count| "to: you\n\n".to_owned() + &"a line of text\n".repeat(count);
    let long = |count| short(count) + &"x".repeat(1200);
    let shape = |input: &str| Recognizer::tree(input).unwrap().to_string();
    assert_eq!(shape(&short(3200)), "(Mail)");
    assert_eq!(shape(&long(3200)), "(Mail (Obsolete))");
    assert_linear(read, long, 100);
}

#[test]
fn a_long_word_in_a_log_costs_only_there() {
    // Each letter of a word could begin a scheme, which shows to be none only at the word's end.
    grammar! {
        #[grammar(keep(Link))]
        Log -> (Link | _)*;
        Link -> Letter (Letter | '+' | '.')* ':' ("//" (Letter* '@')? (Letter | '.')*)? ('/' Letter*)*;
        Letter -> 'a'..='z';
    }
    let read: Read = |input, limits| Recognizer::tree_with(input, limits).map(drop);
    let line = "12 got http://a.org/b/c from cache\n";
    let (log, word) = (line.repeat(200), "w".repeat(200) + "\n");
    let whole = format!("{log}{word}{log}");
    let tree = Recognizer::tree(&whole).unwrap();
    let links = tree.root().nodes().map(|link| link.text());
    assert!(links.eq(["http://a.org/b/c"; 400]));
    assert_linear(read, |count| line.repeat(count), 40);
    assert_local(read, &log, &word);
}
