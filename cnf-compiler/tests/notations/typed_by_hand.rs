//! The textbook notation as it arrives from slides, LaTeX and homework.

use cnf_compiler::front::notation::Notation::Textbook;

use crate::support::{assert_fails, assert_reads, assert_warns, read_named, show, start};

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_reads(Textbook, text, expected);
}

#[test]
fn slides_and_latex() {
    for text in [
        "𝑆 → 𝑎𝑆𝑏 | 𝜀",
        "𝑆 -> 𝑎 𝑆 𝑏 | 𝜖",
        "𝐒 -> 𝚊 𝐒 𝚋 | 𝜆;",
        "S \u{F0AE} aSb | \u{F065}",
        "S ---> aSb | ε",
        "S ⟹ aSb | ε",
        r"$S \rightarrow aSb \mid \varepsilon$",
        r"\[ S \to \texttt{a}S\texttt{b} \;|\; \lambda \] % pairs",
        r"S -> aSb \mid \epsilon",
        "$S -> aSb | ε$",
        r"S → aSb | $\epsilon$",
        "\\begin{array}{rcl}\nS &\\to& a\\,S\\,b \\\\\n  &\\mid& \\epsilon\n\\end{array}",
    ] {
        reads(text, "S = 'a' S 'b' | ''");
    }
    reads(
        r"$\langle a b \rangle \to \{ \} S_{1}$, $S_1 \to S^\prime$",
        "a b = '{' '}' S_1; S_1 = S'",
    );
    reads("𝑆 → '𝑎' 𝔹 − ℎ\n𝔹 → 𝛼", "S = '𝑎' 𝔹 '-' 'h'; 𝔹 = 'α'");
    reads(r"T → T \to T | $ a", r"T = T '\to' T | '$' 'a'");
    assert_fails(r"$S \to a \oplus b$", r"\oplus", "not known");
    assert_fails("𝑆 → 𝑎 | 0-9", "0-9", "range");
}

#[test]
fn a_grammar_as_a_tuple() {
    for text in [
        "G = ({S, A}, {a, b}, P, S)\nP = {S -> aA, A -> b}",
        "P={ 1. S→aA\n2. A→b }",
        "P = {1. S → aA, 2. A → b}.",
        "P={ 1. S→aA 2. A→b }",
        "P = {S -> aA,\n     A -> b}",
        "P = {\nS -> aA\nA -> b }",
        "P = {\nS -> aA,\nA -> b\n}.",
        "G = ({S, A}, {a, b}, {S -> aA, A -> b}, S)",
        "{S -> aA; A -> b}",
        "Productions: S -> aA\nA -> b",
    ] {
        reads(text, "S = 'a' A; A = 'b'");
    }
    reads("P = {S -> {S} | a}", "S = '{' S '}' | 'a'");
}

#[test]
fn the_start_symbol() {
    for title in [
        "S",
        "A S\na\nS",
        "Axiom: S",
        "S is the start symbol.",
        "A grammar with start symbol S",
        "G = ({A, S}, {a}, P, S)",
        "G = (N, T, S, P)",
        "G = <N, T, P, S>",
        "G1 = ⟨{S, A}, {a}, S, R⟩",
        "G = {N, T, P, S}",
        "G(S):",
        "Grammar G[S]:",
    ] {
        let text = format!("{title}\nA->a\nS->AA");
        assert_eq!(start(&text).as_deref(), Some("S"), "in {text:?}");
    }
    assert_eq!(
        start("G = ({A}, {a}, {A->a, S->AA}, S)").as_deref(),
        Some("S")
    );
    assert_eq!(start("A\nS\nA->a\nS->AA"), None);
    for names in ["N = {A, B, C, S}", "Names <A> <B> <C> <S>"] {
        assert_eq!(start(&format!("{names}\nA->a\nS->AA")), None);
    }
    assert_eq!(start("G = (V, T, P, S)\nE->T\nT->a"), None);
}

#[test]
fn stand_ins_for_the_empty_string() {
    reads("S -> aSb | lambda", "S = 'a' S 'b' | ''");
    for sign in [
        "e", "$", ".", "null", "^", "&", "empty", "?", "€", "<empty>", "\\e",
    ] {
        let expected = format!("S = 'a' S 'b' | '{sign}'");
        for text in ["S -> aSb | ", "S -> a S b | "] {
            assert_warns(&format!("{text}{sign}"), &expected, sign, "empty string");
        }
    }
    let text = "S -> aA\nA -> a\nA -> e";
    assert_warns(text, "S = 'a' A; A = 'a'; A = 'e'", "e", "empty string");
    for plainly_a_terminal in [
        "S -> iSeS | e",
        "S -> aSb | e | ε",
        "S -> aSb | 'e'  | a",
        "S -> LS | L\nL -> c | d | e",
        "S → O a\nO → + | -",
        "S → A B\nA → a\nB → e",
        "V → [ V ] | true | null",
    ] {
        assert_eq!(start(plainly_a_terminal), None);
    }
}

#[test]
fn labels_and_full_stops() {
    reads("S -> aA (1)\nA -> a (2)", "S = 'a' A; A = 'a'");
    reads("S -> aA [1]\nA -> a [2]", "S = 'a' A; A = 'a'");
    assert_warns(
        "S -> aA (i)\nA -> a (ii)",
        "S = 'a' A '(i)'; A = 'a' '(ii)'",
        "(ii)",
        "number",
    );
    assert_warns("S -> aS ...(1)", "S = 'a' S '...(1)'", "(1)", "number");
    assert_warns(
        "S -> aSb | c .",
        "S = 'a' S 'b' | 'c' '.'",
        ".",
        "end the rule",
    );
    reads("S -> f(1) | a.S", "S = 'f(1)' | 'a.' S");
    assert_warns("S -> aS (7) | b", "S = 'a' S '(7)' | 'b'", "(7)", "number");
    assert_warns("S -> aSb | c.", "S = 'a' S 'b' | 'c.'", ".", "end the rule");
    assert_warns(
        "S -> aA\nA -> c,",
        "S = 'a' A; A = 'c,'",
        ",",
        "end the rule",
    );
}

#[test]
fn signs_from_other_notations() {
    assert_warns("S → aS || b", "S = 'a' S | '' | 'b'", "||", "one `|`");
    assert_warns("S → aS ¦ b", "S = 'a' S '¦' 'b'", "¦", "one `|`");
    assert_warns("S → x[a-f]", "S = 'x[a-f]'", "[a-f]", "W3C");
    assert_warns(
        "S → \"a\" { S }",
        "S = 'a' '{' S '}'",
        "S → \"a\" { S }",
        "`notation = \"iso\"`",
    );
    assert_warns("S → 'a'+", "S = 'a' '+'", "S → 'a'+", "`rules`");
}

#[test]
fn the_error_about_a_slash_says_how_to_choose() {
    let text = "A → aB / bAB\nB → b";
    assert_fails(
        text,
        "/",
        "write `|` between alternatives, and `'/'` for the terminal",
    );
    assert_fails(text, "/", "set `separator = \"/\"`");
    let as_terminal = "A = 'a' B '/' 'b' A B; B = 'b'";
    reads(&text.replace('/', "|"), "A = 'a' B | 'b' A B; B = 'b'");
    reads(&text.replace('/', "'/'"), as_terminal);
    let (_, document) = read_named("g", text.as_bytes(), Some(Textbook));
    assert_eq!(show(&document), as_terminal);
    assert!(!document.diagnostics[0].is_error());
}

#[test]
fn two_spellings_are_two_names() {
    assert_warns(
        "<S> -> a S\nS -> b",
        "<S> = 'a' S; S = 'b'",
        "<S>",
        "two names",
    );
    reads("<S> -> aS | A\nA -> b", "S = 'a' S | A; A = 'b'");
}

#[test]
fn names_in_any_script() {
    reads("शब्द → a कमल\nकमल → b", "शब्द = 'a' कमल; कमल = 'b'");
    reads("А→бАв|Б\nБ→г", "А = 'б' А 'в' | Б; Б = 'г'");
    reads(
        "S → aS\u{304}b | S·S\nS\u{304} → c",
        "S = 'a' S\u{304} 'b' | S '·' S; S\u{304} = 'c'",
    );
}

#[test]
fn a_backslash_continues_a_line() {
    reads("S -> aS \\\n | b | \\\n c", "S = 'a' S | 'b' | 'c'");
    reads(
        "S -> a | \\\n | b\nA -> \\",
        r"S = 'a' | '\' | 'b'; A = '\'",
    );
}
