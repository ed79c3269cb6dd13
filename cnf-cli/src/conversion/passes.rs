//! The passes as people know them: their names, and what each is for.

use std::mem::discriminant;

use cnf_compiler::base::diagnostic::list;
use cnf_compiler::{Pass, Split};

pub struct Description {
    pass: Pass,
    pub name: &'static str,
    /// What other courses call it.
    aliases: &'static [&'static str],
    pub title: &'static str,
    /// What it does and why, with code between backticks.
    purpose: &'static str,
}

const PASSES: [Description; 8] = [
    Description {
        pass: Pass::FreshStart,
        name: "start",
        aliases: &[],
        title: "keep the start symbol off right sides",
        purpose: "If the start symbol occurs on a right side, a new one goes above it, so that \
            an ε rule of the start symbol can never apply inside a sentence.",
    },
    Description {
        pass: Pass::IsolateTerminals,
        name: "terminals",
        aliases: &["term"],
        title: "give terminals their own rules",
        purpose: "Each terminal that stands beside another symbol is replaced by a nonterminal \
            that derives just it, because the normal form allows a terminal only on its own.",
    },
    Description {
        pass: Pass::Binarize(Split::Suffixes),
        name: "binarize",
        aliases: &["bin", "binarise", "binarize-right"],
        title: "split long rules",
        purpose: "Each right side of three or more symbols becomes a chain of pairs, because \
            the normal form allows at most two.",
    },
    Description {
        pass: Pass::RemoveEpsilon,
        name: "epsilon",
        aliases: &["ε", "ϵ", "eps", "del", "null", "nullable", "lambda", "λ"],
        title: "remove ε rules",
        purpose: "A symbol is nullable if it derives ε. Each rule is repeated with its nullable \
            symbols left out in every way, so the ε rules are no longer needed.",
    },
    Description {
        pass: Pass::RemoveUnits,
        name: "unit",
        aliases: &["units", "chain", "renaming"],
        title: "remove unit rules",
        purpose: "`(A, B)` is a unit pair if rules like `A → B` lead from `A` to `B`. The normal \
            form forbids those, so `A` gets the other rules of `B` instead.",
    },
    Description {
        pass: Pass::RemoveUnproductive,
        name: "unproductive",
        aliases: &["nonproductive", "nongenerating"],
        title: "remove unproductive symbols",
        purpose: "A symbol is productive if it derives some string of terminals. The others can \
            take part in no sentence, so they go, with every rule that uses them.",
    },
    Description {
        pass: Pass::RemoveUnreachable,
        name: "unreachable",
        aliases: &["inaccessible"],
        title: "remove unreachable symbols",
        purpose: "A symbol is reachable if the start symbol leads to it. The others can take \
            part in no sentence, so their rules go.",
    },
    Description {
        pass: Pass::MergeEquivalent,
        name: "merge",
        aliases: &[],
        title: "merge equivalent nonterminals",
        purpose: "Nonterminals whose rules are alike become one. The normal form does not need \
            this, but the grammar gets smaller.",
    },
];

/// Further names that `--order` takes.
const VARIANTS: [(&str, &[Pass]); 2] = [
    ("binarize-left", &[Pass::Binarize(Split::Prefixes)]),
    (
        "useless",
        &[Pass::RemoveUnproductive, Pass::RemoveUnreachable],
    ),
];

pub fn describe(pass: Pass) -> &'static Description {
    let mut passes = PASSES.iter();
    let known = passes.find(|known| discriminant(&known.pass) == discriminant(&pass));
    known.expect("every pass of the compiler has a description")
}

/// A few sentences on what the pass does and why, with code between backticks.
pub fn purpose(pass: Pass) -> String {
    let way = match pass {
        Pass::Binarize(Split::Suffixes) => " `A → B C D` becomes `A → B X` and `X → C D`.",
        Pass::Binarize(Split::Prefixes) => " `A → B C D` becomes `A → X D` and `X → B C`.",
        Pass::Binarize(_) => {
            " `A → B C D` becomes `A → B X` and `X → C D`; rules that begin alike share their `X`."
        }
        _ => "",
    };
    describe(pass).purpose.to_owned() + way
}

/// Ignores case and hyphens.
pub fn named(given: &str) -> Result<&'static [Pass], String> {
    let plain = |name: &str| name.trim().to_lowercase().replace(['-', '_'], "");
    let is_given = |name: &&str| plain(name) == plain(given);
    for known in &PASSES {
        if is_given(&known.name) || known.aliases.iter().any(is_given) {
            return Ok(std::slice::from_ref(&known.pass));
        }
    }
    let variant = VARIANTS.iter().find(|variant| is_given(&variant.0));
    variant.map(|variant| variant.1).ok_or_else(|| {
        let names = PASSES.iter().map(|known| known.name);
        let names: Vec<&str> = names.chain(VARIANTS.map(|variant| variant.0)).collect();
        format!("the passes are {}", list(&names, "and"))
    })
}
