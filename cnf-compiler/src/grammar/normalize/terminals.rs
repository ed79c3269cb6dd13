//! Afterwards, a terminal is always a whole right side.

use cnf_runtime::format::alphabet::FIRST_MARKER;

use crate::grammar::{Grammar, Namer, Symbol, Terminals};

pub(super) fn run(grammar: &mut Grammar) {
    let mut namer = Namer::new(grammar);
    let mut stand_ins = vec![None; grammar.terminals.len()];
    for head in 0..grammar.rules.len() {
        let mut bodies = std::mem::take(&mut grammar.rules[head]);
        for symbol in bodies.iter_mut().filter(|body| body.len() > 1).flatten() {
            if let Symbol::Terminal(id) = *symbol {
                let stand_in = *stand_ins[id as usize].get_or_insert_with(|| {
                    let name = namer.named(format!("T_{}", describe(grammar, id)));
                    grammar.add(name, head as u32, vec![vec![*symbol]])
                });
                *symbol = Symbol::Nonterminal(stand_in);
            }
        }
        grammar.rules[head] = bodies;
    }
}

/// A few letters that call the terminal to mind.
fn describe(grammar: &Grammar, terminal: u32) -> String {
    let single = match *grammar.terminal(terminal).ranges() {
        [(first, last)] if first == last && first < FIRST_MARKER => first,
        _ => return format!("set{terminal}"),
    };
    if let Terminals::Tokens(lexicon) = &grammar.kind {
        let name = &lexicon.kinds[single as usize].name;
        let is_word = name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let plain = is_word
            .then_some(&**name)
            .or_else(|| punctuation_name(name.parse().ok()?));
        return plain.map_or_else(|| format!("token{single}"), str::to_owned);
    }
    match (grammar.kind.vocabulary(), char::from_u32(single)) {
        (Some(vocabulary), _) => match &vocabulary.words[single as usize] {
            word if word.bytes().all(|b| b.is_ascii_alphanumeric()) => word.clone(),
            _ => format!("word{single}"),
        },
        (None, Some(c)) if c.is_ascii_alphanumeric() => c.to_string(),
        (None, c) => c
            .and_then(punctuation_name)
            .map_or_else(|| format!("u{single:04X}"), str::to_owned),
    }
}

fn punctuation_name(c: char) -> Option<&'static str> {
    const MARKS: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "tab lf cr space bang quote hash dollar percent amp apostrophe lparen rparen \
        star plus comma minus dot slash colon semicolon less equals greater question at lbracket \
        backslash rbracket caret underscore backtick lbrace bar rbrace tilde";
    NAMES.split(' ').nth(MARKS.find(c)?)
}
