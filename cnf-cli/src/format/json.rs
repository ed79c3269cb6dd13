//! JSON, in the shape that `docs/cnfc.md` documents.

use cnf_compiler::{Grammar, Symbol};
use serde_json::{Map, Value, json};

use crate::conversion::{Conversion, Listing, Members, Names, Step, describe};
use crate::terminals::{Unit, members, noun};
use crate::text::stand_in;

/// Rises when a field is removed or changes its meaning.
const VERSION: u32 = 1;

pub fn render(conversion: &Conversion) -> String {
    // Terminals keep their numbers through every pass, so the result can name them all.
    let result = &conversion.result;
    let mut document = json!({
        "version": VERSION,
        "words": result.unit() == Unit::Word,
        "unit": noun(result.unit()),
        "is_cnf": result.is_cnf(),
        "start": result.name(result.start()),
        "rules": rules(&Listing::of(result, Names::AsWritten), result),
    });
    if let Some(history) = &conversion.history {
        let start = &history.start;
        document["original"] = json!({ "start": start, "rules": rules(&history.original, result) });
        document["steps"] = (history.steps.iter())
            .map(|one| step(one, result))
            .collect();
    }
    line(&document) + "\n"
}

/// One line, with escapes for all that standard output would replace.
pub fn line(value: &Value) -> String {
    let mut text = String::new();
    for c in value.to_string().chars() {
        if stand_in(c).is_some() {
            let mut units = [0; 2];
            text.extend((c.encode_utf16(&mut units).iter()).map(|unit| format!("\\u{unit:04x}")));
        } else {
            text.push(c);
        }
    }
    text
}

fn step(step: &Step, grammar: &Grammar) -> Value {
    let found = step.found.iter().map(|finding| {
        let members = match &finding.members {
            Members::Names(names) => json!(names),
            Members::Pairs(pairs) => json!(pairs),
        };
        (finding.label.to_lowercase().replace(' ', "_"), members)
    });
    json!({
        "pass": describe(step.pass).name,
        "found": found.collect::<Map<_, _>>(),
        "notes": step.notes,
        "removed": rules(&step.removed(), grammar),
        "added": rules(&step.added(), grammar),
        "start": step.start,
        "rules": rules(&step.after(), grammar),
    })
}

fn rules(listing: &Listing, grammar: &Grammar) -> Value {
    let symbol = |(symbol, spelling): &(Symbol, String)| match symbol {
        Symbol::Nonterminal(_) => json!({ "nonterminal": spelling }),
        Symbol::Terminal(id) => {
            let text = members(grammar, *id, 1).and_then(|mut texts| texts.pop());
            json!({ "terminal": spelling, "text": text })
        }
    };
    let rules = listing.lines.iter().flat_map(|line| {
        line.alternatives.iter().map(|alternative| {
            let body: Value = alternative.symbols.iter().map(symbol).collect();
            json!({ "head": line.head, "body": body })
        })
    });
    rules.collect()
}
