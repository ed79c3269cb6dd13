//! Kinds of fault in membership, each on every engine.

#[macro_use]
mod common;

use cnf_grammar::{Engine, Grammar, grammar};

#[track_caller]
fn assert_language<G: Grammar>(accepted: &[&str], rejected: &[&str]) {
    for (texts, expected) in [(accepted, true), (rejected, false)] {
        for text in texts {
            assert_eq!(
                [
                    G::accepts(text),
                    G::check(text).is_ok(),
                    G::parse(text).is_ok()
                ],
                [expected; 3],
                "{text:?} on {:?}",
                G::ENGINE
            );
        }
    }
}

#[test]
fn the_empty_sentence_is_kept() {
    on_each_engine!({ S -> x S y y | ε; }, { assert_language::<G>(&["", "xyy"], &["xy"]) });
    on_each_engine!({ S -> E ""; E -> ε; }, { assert_language::<G>(&[""], &["a", " ", "ε"]) });
}

#[test]
fn nullables_may_be_indirect_and_repeated() {
    on_each_engine!({ S -> P P c P; P -> Q Q; Q -> d | ε; }, { assert_language::<G>(&["c", "ddddcdd"], &["dddddc"]) });
    on_each_engine!({ S -> R*; R -> r*; }, { assert_language::<G>(&["", "rrr"], &["s"]) });
    on_each_engine!({ S -> a? b? c? d? e? f? g? h? i? j? k? l? m? n? o? p? q? r? s? t? u? v? w? x? y? z?; }, {
        assert_language::<G>(&["acx", ""], &["ca", "aa"])
    });
}

#[test]
fn unit_cycles_end() {
    on_each_engine!({ S -> T | s; T -> U | t; U -> S | U | u u; }, {
        assert_language::<G>(&["s", "t", "uu"], &["u"]);
        assert_eq!(G::parse("s").unwrap().count().to_string(), "infinite");
        assert_eq!(G::parse("t").unwrap().tree().to_string(), r#"(S (T "t"))"#);
    });
}

#[test]
fn large_repetitions_are_exact() {
    on_each_engine!({ S -> p{2,5000}; }, {
        assert_language::<G>(&["pp", &"p".repeat(5000)], &["p", &"p".repeat(5001)]);
        assert!(G::cnf().rules().len() < 200);
    });
}

#[test]
fn helper_names_do_not_collide() {
    on_each_engine!({ S -> a S b c* | S0 S_1 T_a | T_b; S0 -> x; S_1 -> y; T_a -> z; T_b -> w; }, {
        assert_language::<G>(&["xyz", "awbcc", "axyzb"], &["xya", "b", "zwb", "awby"]);
    });
}

#[test]
fn the_printed_cnf_reads_back() {
    grammar! { struct Written; S -> "|" S ";" | "ε"; }
    let read_back = cnf_conformance::compile(&Written::cnf().to_string(), None).unwrap();
    assert!(read_back.check("|ε;").is_ok() && read_back.check("|;").is_err());
}

#[test]
fn case_folding_stops_at_ascii() {
    on_each_engine!([source = "s = \"ok\"", notation = "abnf"] {}, { assert_language::<G>(&["oK"], &["o\u{212A}"]) });
}

#[test]
fn spacing_does_not_matter() {
    on_each_engine!({ S->a B;B->b|ε; }, { assert_language::<G>(&["a", "ab"], &["b", "abb"]) });
}

#[test]
fn characters_with_one_first_byte_stay_apart() {
    on_each_engine!({ S -> ('é' | '€' | '😀' | '\u{D7FF}' | '\u{10FFFF}')+ '"' !('"' | 'è')* '"'; }, {
        let long = "…long enough to be skipped in one go, é and all… ".repeat(3);
        assert_language::<G>(&["é€😀\u{D7FF}\u{10FFFF}\"\"", &format!("é\"{long}\"")], &["è\"\"", "₭\"\"", "😁\"\"", &format!("é\"{long}è\"")]);
    });
}

#[test]
fn a_skipped_run_stops_at_every_offset() {
    on_each_engine!([file = "examples/grammars/json.rules"] {}, {
        for (length, fault) in (0..70).flat_map(|length| ["\n", "\0", "\\x", "\"x"].map(|fault| (length, fault))) {
            for filler in ["z", "é", "\u{7F}"] {
                let (before, after) = (filler.repeat(length), filler.repeat(40));
                assert!(G::accepts(&format!("[\"{before}\\n{after}\"]")));
                let error = G::check(&format!("[\"{before}{fault}{after}\"]")).unwrap_err();
                assert_eq!(error.offset(), 1 + before.len() + fault.len());
            }
        }
    });
}

#[test]
fn petri_nets() {
    on_each_engine!([file = "tests/cases/petri.bnf"] {}, {
        assert_language::<G>(&["", "place p1,p2;tran t;p1.amm=3;t.in={p1:2, p2};"], &[]);
        for (text, offset) in [("place p1", 8), ("p1.cap=0;", 7), ("t.out={a,b};", 9)] {
            assert_eq!(G::check(text).unwrap_err().offset(), offset);
        }
    });
}

#[test]
fn skipping_spares_tokens_and_what_they_use() {
    on_each_engine!([skip = "Ws", allow(tokens)] {
        List -> '[' (Name - "if")* ']';
        #[token] Name -> Pair+;
        Pair -> 'a'..='z' 'a'..='z';
        Ws -> ' '+ | "/*" (_* - (_* "*/" _*)) "*/";
    }, {
        assert_language::<G>(&["[]", " [ ab /* ] */ iffy ] "], &["[a b]", "[ if ]", "[/ **/]"]);
    });
    on_each_engine!([skip = "Ws"] { S -> (a | b)+ - (a b); Ws -> ' '; }, {
        assert_language::<G>(&["b a", " a b a"], &["ab", "a  b "]);
    });
    on_each_engine!([skip = "Comment"] { S -> a !Digit; Digit -> '0'..='9'; Comment -> '(' Comment* ')'; }, {
        assert_language::<G>(&["(())a()x(()())"], &["a(()x", "a()1"]);
    });
}

#[test]
fn words_are_split_at_any_white_space() {
    on_each_engine!([words] { S -> "select"i (!"from"i)+ "FROM" _ | 'a'..='c' "dé"; }, {
        assert_language::<G>(&["SeLeCt x\u{A0}y\nFROM t ", "\tb dé"], &["select From FROM t", "select x from t", "bdé", "ab dé", ""]);
    });
}

#[test]
fn each_grammar_gets_the_fastest_engine() {
    grammar! { struct Sums; E -> E '+' E | E '*' E | '(' E ')' | a; }
    grammar! { struct Brackets; S -> S S | '(' S ')' | ε; }
    grammar! { struct Tail; S -> a S | S b | c; }
    grammar! { struct Palindromes; P -> a P a | b P b | ε; }
    grammar! { #[grammar(file = "tests/cases/petri.bnf")] struct Petri; }
    grammar! {
        struct Levels;
        A -> A '=' B | B;   B -> C '|' B | C;   C -> D ('&' D)*;    D -> D '<' E | E;
        E -> E '>' F | F;   F -> F '+' G | G;   G -> G '-' H | H;   H -> H '*' I | I;
        I -> I '/' J | J;   J -> K '^' J | K;   K -> K '%' L | L;   L -> '!' L | M;
        M -> M '(' (A (',' A)*)? ')' | '(' A ')' | x;
    }
    use Engine::*;
    assert_eq!(
        [
            Sums::ENGINE,
            Brackets::ENGINE,
            Levels::ENGINE,
            Tail::ENGINE,
            Petri::ENGINE,
            Palindromes::ENGINE
        ],
        [Pda, Pda, Pda, Dfa, Dfa, Cyk]
    );
    assert_language::<Levels>(&["x=!x(x^x,(x))%x|x"], &["x=(x", "x!x", "x(,)"]);
}
