//! JSON, in the shape that `docs/cnfc.md` documents.

use std::collections::BTreeMap;

use cnf_compiler::Symbol;
use serde_json::{Map, Value, json};

use crate::conversion::{Conversion, Listing, Members, Names, Step};
use crate::terminals::{Unit, patterns};
use crate::text::stand_in;

/// Rises when a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// The text of each terminal that matches just one.
type Texts = BTreeMap<u32, String>;

pub fn render(conversion: &Conversion, unit: Unit) -> String {
    let result = &conversion.result;
    let first = (conversion.history.as_ref()).map_or(result, |history| &history.grammar);
    let texts: Texts = (patterns(first, unit).into_iter())
        .filter_map(|(id, pattern)| Some((id, pattern.members(1)?.pop()?)))
        .collect();
    let mut document = json!({
        "version": VERSION,
        "words": unit == Unit::Word,
        "is_cnf": result.is_cnf(),
        "start": result.name(result.start()),
        "rules": rules(&Listing::of(result, Names::AsWritten), &texts),
    });
    if let Some(history) = &conversion.history {
        let start = first.name(first.start());
        document["original"] = json!({ "start": start, "rules": rules(&history.original, &texts) });
        document["steps"] = (history.steps.iter())
            .map(|one| step(one, &texts))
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

fn step(step: &Step, texts: &Texts) -> Value {
    let found = step.found.iter().map(|finding| {
        let members = match &finding.members {
            Members::Names(names) => json!(names),
            Members::Pairs(pairs) => json!(pairs),
        };
        (finding.label.to_lowercase().replace(' ', "_"), members)
    });
    json!({
        "pass": step.pass.name,
        "found": found.collect::<Map<_, _>>(),
        "removed": rules(&step.removed(), texts),
        "added": rules(&step.added(), texts),
        "start": step.start,
        "rules": rules(&step.after(), texts),
    })
}

fn rules(listing: &Listing, texts: &Texts) -> Value {
    let symbol = |(symbol, spelling): &(Symbol, String)| match symbol {
        Symbol::Nonterminal(_) => json!({ "nonterminal": spelling }),
        Symbol::Terminal(id) => json!({ "terminal": spelling, "text": texts.get(id) }),
    };
    let rules = listing.lines.iter().flat_map(|line| {
        line.alternatives.iter().map(|alternative| {
            let body: Value = alternative.symbols.iter().map(symbol).collect();
            json!({ "head": line.head, "body": body })
        })
    });
    rules.collect()
}
