//! The one warning for a text that has a second reading.

use std::collections::HashSet;

use super::Sign::{Arrow, Definition, Equals};
use super::Trial;
use crate::base::diagnostic::{Diagnostic, Lint, doubt};
use crate::notation::Notation::{self, Abnf, Bnf, Ebnf, Iso, Nltk, Rules, Textbook};
use crate::notation::undefined_names;
use crate::syntax::{Expr, ExprKind, RuleKind};

impl Trial<'_> {
    /// The warning for `chosen`, which is valid, unless the extension names it or nothing rivals it.
    pub(super) fn rival(&self, chosen: Notation) -> Option<Diagnostic> {
        // `.bnf` and `.cfg` are also used for grammars at large.
        let is_general =
            |&it: &Notation| matches!((it, chosen), (Bnf, Ebnf | Iso) | (Bnf | Nltk, Textbook));
        let Some(extension) = self.extension.filter(|it| !is_general(it)) else {
            let mut rivals =
                (Notation::ALL.into_iter()).filter(|&it| self.is_plausible(it, chosen));
            return rivals.find_map(|rival| self.contrast(chosen, rival));
        };
        if self.named().contains(&chosen) {
            return None;
        }
        let mut valid = self.named();
        valid.extend((extension == Nltk).then_some(Textbook));
        valid.retain(|&it| self.is_valid(it));
        let contrasts: Option<Vec<_>> = valid.iter().map(|&it| self.contrast(chosen, it)).collect();
        (contrasts?.into_iter().next()).or_else(|| Some(self.overruled(chosen, extension)))
    }

    /// Whether someone may have meant the text as `rival` reads it.
    pub(super) fn is_plausible(&self, rival: Notation, chosen: Notation) -> bool {
        let repeats =
            |it: &Expr, _: &str| matches!(it.kind, ExprKind::Repeat { .. } | ExprKind::Any);
        let fits = match (self.sign(), rival) {
            _ if rival == chosen => false,
            (Arrow, Rules) => {
                self.has_operator() || (self.is_clean(Rules) && self.has(Rules, &repeats))
            }
            (Arrow, Textbook) => {
                !(self.is_quoted(chosen) || self.is_plainly_rules() || self.has_attribute())
            }
            (Definition, Ebnf) => chosen != Bnf && self.is_clean(Ebnf) && self.has_w3c_terminal(),
            (Arrow, Iso) => chosen == Textbook && self.is_quoted(Iso) && self.is_clean(Iso),
            (Equals, Iso) => true,
            _ => false,
        };
        let missing = |it| HashSet::<&str>::from_iter(undefined_names(self.reading(it)));
        fits && self.is_valid(rival) && missing(rival).is_subset(&missing(chosen))
    }

    /// Shows the first rule on which two valid readings differ, if there is one.
    fn contrast(&self, chosen: Notation, rival: Notation) -> Option<Diagnostic> {
        let (ours, theirs) = (self.spelt(chosen), self.spelt(rival));
        // Readers differ on whether `ab` is one literal or two.
        let joined = |rule: &String| rule.replace("\" \"", "");
        let differs = |&at: &usize| ours.get(at).map(joined) != theirs.get(at).map(joined);
        let index = (0..ours.len().max(theirs.len())).find(differs)?;
        let [taken, other] = [&ours, &theirs].map(|it| it.get(index).map_or("nothing", |it| it));
        let (name, second) = (chosen.name(), rival.name());
        let mut message =
            format!("this is read in `{name}`, as `{taken}`, but in `{second}` it is `{other}`");
        if chosen == Abnf && taken.contains("\"i") {
            message += ": in ABNF, strings ignore case";
        }
        let span = self.rules(chosen)[index.min(ours.len() - 1)].extent();
        let help = format!("set `notation = \"{name}\"` or `notation = \"{second}\"`");
        Some(doubt(span, &message, &help))
    }

    /// Says what the text lacks in the notation of its extension.
    fn overruled(&self, chosen: Notation, extension: Notation) -> Diagnostic {
        let (name, named) = (chosen.name(), extension.name());
        let message = format!(
            "this file is read in `{name}`, since it is not valid in `{named}`, which its extension names"
        );
        let mut warning = Diagnostic::warning(Lint::Reading, self.rules(chosen)[0].span, message);
        let error = (self.reading(extension).diagnostics.iter()).find(|it| it.is_error());
        let fault = error.and_then(|it| Some((it.span?, format!("in `{named}`: {}", it.message))));
        warning.related.extend(fault);
        warning.with_help(format!(
            "mend that, rename the file, or set `notation = \"{name}\"`"
        ))
    }

    /// Each rule in about the `rules` notation, spelt so that readings which agree look alike.
    fn spelt(&self, notation: Notation) -> Vec<String> {
        let names = self.rules(notation).iter().map(|it| &*it.name).collect();
        let mut spelt = Vec::new();
        for rule in (self.rules(notation).iter()).filter(|it| it.kind != RuleKind::BuiltIn) {
            let body = spell_each(&mut rule.alternatives.iter(), " | ", &names);
            spelt.push(format!("{} -> {body}", rule.name));
        }
        spelt
    }
}

fn spell_each(
    items: &mut dyn Iterator<Item = &Expr>,
    joint: &str,
    names: &HashSet<&str>,
) -> String {
    let items: Vec<String> = items.map(|item| spell(item, names)).collect();
    items.join(joint)
}

fn spell(expr: &Expr, names: &HashSet<&str>) -> String {
    let inner = |joint| spell_each(&mut expr.operands(), joint, names);
    match &expr.kind {
        ExprKind::Literal { text, ignore_case } => {
            let has_case = *ignore_case && text.contains(|c: char| c.is_ascii_alphabetic());
            format!("{text:?}{}", if has_case { "i" } else { "" })
        }
        ExprKind::NameOrChar(c) if names.contains(&*c.to_string()) => c.to_string(),
        ExprKind::NameOrChar(c) => format!("\"{c}\""),
        ExprKind::Name(name) | ExprKind::Prose(name) => name.clone(),
        ExprKind::Set(set) => format!("{:X?}", set.ranges()),
        ExprKind::Sequence(_) => inner(" "),
        ExprKind::Repeat { item, min, max } => {
            let item = match item.items() {
                [_] => inner(""),
                _ => format!("({})", inner("")),
            };
            match (min, max) {
                (0, None) => item + "*",
                (1, None) => item + "+",
                (0, Some(1)) => item + "?",
                (_, None) => format!("{item}{{{min},}}"),
                (_, Some(max)) => format!("{item}{{{min},{max}}}"),
            }
        }
        ExprKind::Choice(_) => format!("({})", inner(" | ")),
        ExprKind::Difference(..) => format!("({})", inner(" - ")),
        ExprKind::Not(_) => format!("!{}", inner("")),
        _ => "_".to_owned(),
    }
}
