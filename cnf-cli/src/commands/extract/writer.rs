//! Writes resolved rules as ABNF, or in the `rules` notation.

use std::collections::HashSet;

use cnf_compiler::front::options::Options;
use cnf_compiler::front::syntax::precedence::Associativity;
use cnf_compiler::front::syntax::{Definition, Expr, ExprKind, Resolved};

use crate::text::joined;

/// An alternative that would pass this column starts a new line.
const WIDTH: usize = 80;

/// Whether ABNF can say all that these definitions do.
pub fn fits_abnf(resolved: &Resolved, used: &[usize]) -> bool {
    let (mut fits, mut highest_char, mut highest_byte) = (true, 0, 0);
    for &index in used {
        let Definition {
            alternatives,
            attributes,
            ..
        } = &resolved.definitions[index];
        fits &= !attributes.is_token && attributes.precedence.levels.is_empty();
        for alternative in alternatives {
            alternative.walk(&mut |expr| match &expr.kind {
                ExprKind::Any | ExprKind::Not(_) | ExprKind::Difference(..) => fits = false,
                ExprKind::Literal { text, .. } => {
                    highest_char = text.chars().map(u32::from).fold(highest_char, u32::max)
                }
                ExprKind::Set(set) => {
                    highest_char = set
                        .ranges()
                        .iter()
                        .map(|range| range.1)
                        .fold(highest_char, u32::max)
                }
                ExprKind::Bytes(ranges) => {
                    highest_byte = ranges
                        .iter()
                        .map(|range| range.1)
                        .fold(highest_byte, u8::max)
                }
                _ => {}
            });
        }
    }
    // Under `bytes`, the numbers of one ABNF file are all octets, or all code points if one is above 255.
    fits && (!resolved.bytes || highest_char < 0x80 || highest_char > 0xFF && highest_byte < 0x80)
}

/// How tightly some text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    /// A repetition, or an expression with a prefix.
    Operand,
    Atom,
}

pub struct Writer<'r> {
    resolved: &'r Resolved,
    /// For each definition that is used.
    names: Vec<String>,
    is_abnf: bool,
}

impl<'r> Writer<'r> {
    /// Makes the names of the `used` definitions valid and distinct in the notation.
    pub fn new(resolved: &'r Resolved, used: &[usize], is_abnf: bool) -> Self {
        let joiner = if is_abnf { "-" } else { "_" };
        let key = |name: &str| {
            if is_abnf {
                name.to_ascii_lowercase()
            } else {
                name.to_owned()
            }
        };
        let mut names = vec![String::new(); resolved.definitions.len()];
        let mut taken = HashSet::new();
        for &index in used {
            let written = &resolved.definitions[index].name;
            let mut stem =
                written.replace(|c: char| !c.is_alphabetic() && !c.is_ascii_digit(), joiner);
            if !stem.starts_with(char::is_alphabetic) || stem == "ε" {
                stem.insert(0, 'R');
            }
            let (mut name, mut count) = (stem.clone(), 1);
            while !taken.insert(key(&name)) {
                count += 1;
                name = format!("{stem}{joiner}{count}");
            }
            names[index] = name;
        }
        Self {
            resolved,
            names,
            is_abnf,
        }
    }

    /// The options that no file can hold.
    pub fn flags(&self, options: &Options) -> String {
        let Resolved {
            bytes,
            words,
            tokens,
            skip,
            ..
        } = *self.resolved;
        let ignores_all_case = options.ignore_case.as_ref().is_some_and(Vec::is_empty);
        let switches = [
            (bytes, "--bytes"),
            (words, "--words"),
            (tokens, "--tokens"),
            (ignores_all_case, "--ignore-case"),
        ];
        let mut flags: Vec<String> = switches
            .iter()
            .filter(|(is_on, _)| *is_on)
            .map(|(_, flag)| flag.to_string())
            .collect();
        flags.extend(skip.map(|skip| format!("--skip {}", self.names[skip])));
        let caseless = options.ignore_case.iter().flatten();
        flags.extend(caseless.map(|literal| format!("--ignore-case={:?}", literal.value)));
        flags.extend(
            options
                .keep_case
                .iter()
                .map(|literal| format!("--keep-case {:?}", literal.value)),
        );
        flags.join(" ")
    }

    pub fn rule(&self, index: usize) -> String {
        let Definition {
            alternatives,
            attributes,
            ..
        } = &self.resolved.definitions[index];
        let is_token =
            attributes.is_token || self.resolved.tokens && attributes.lexing.has_explicit_space;
        let (sign, end) = if self.is_abnf { ("=", "") } else { ("->", ";") };
        let head = format!(
            "{}{} {sign} ",
            if is_token { "#[token] " } else { "" },
            self.names[index]
        );
        let mut parts = Vec::new();
        for (number, alternative) in alternatives.iter().enumerate() {
            let level = attributes
                .precedence
                .levels
                .iter()
                .find(|level| level.first == number);
            let separator = match level {
                _ if number == 0 => "",
                Some(_) => "> ",
                None if self.is_abnf => "/ ",
                None => "| ",
            };
            let grouping = match level.map(|level| level.associativity) {
                Some(Associativity::Right) => "#[right] ",
                Some(Associativity::None) => "#[nonassoc] ",
                _ => "",
            };
            parts.push(format!(
                "{separator}{grouping}{}",
                self.at_least(Binding::Sequence, alternative)
            ));
        }
        if parts.is_empty() {
            parts.push(self.nothing().0);
        }
        let indent = " ".repeat(head.chars().count() - 2);
        let mut lines = vec![head + &parts[0]];
        for part in &parts[1..] {
            match lines.last_mut() {
                Some(line) if line.len() + part.len() < WIDTH => *line += &format!(" {part}"),
                _ => lines.push(format!("{indent}{part}")),
            }
        }
        lines.join("\n") + end
    }

    fn at_least(&self, wanted: Binding, expr: &Expr) -> String {
        match self.expr(expr) {
            (text, binding) if binding < wanted => format!("({text})"),
            (text, _) => text,
        }
    }

    fn expr(&self, expr: &Expr) -> (String, Binding) {
        let all = |wanted, items: &[Expr]| {
            items
                .iter()
                .map(|item| self.at_least(wanted, item))
                .collect()
        };
        match &expr.kind {
            ExprKind::Rule(index) => (self.names[*index].clone(), Binding::Atom),
            ExprKind::Literal { text, ignore_case } => self.literal(text, *ignore_case),
            ExprKind::Set(set) => self.choice(
                set.ranges()
                    .iter()
                    .map(|&range| self.range(range, false))
                    .collect(),
            ),
            ExprKind::Bytes(ranges) => sequence(
                ranges
                    .iter()
                    .map(|&(first, last)| self.range((first.into(), last.into()), true))
                    .collect(),
            ),
            ExprKind::Sequence(items) | ExprKind::Choice(items) if items.len() == 1 => {
                self.expr(&items[0])
            }
            ExprKind::Sequence(items) => sequence(all(Binding::Operand, items)),
            ExprKind::Choice(items) => self.choice(all(Binding::Sequence, items)),
            ExprKind::Repeat { item, min, max } => self.repeat(item, *min, *max),
            ExprKind::Any => ("_".to_owned(), Binding::Atom),
            ExprKind::Not(item) => (
                format!("(!{})", self.at_least(Binding::Atom, item)),
                Binding::Atom,
            ),
            ExprKind::Difference(kept, removed) => {
                let [kept, removed] =
                    [kept, removed].map(|side| self.at_least(Binding::Operand, side));
                (format!("({kept} - {removed})"), Binding::Atom)
            }
            // Prose that got past the checks is never matched, and the rest are ANTLR's or unbound.
            _ => self.nothing(),
        }
    }

    fn nothing(&self) -> (String, Binding) {
        let surrogates = "%xD800-DFFF";
        (
            if self.is_abnf { surrogates } else { "(!_)" }.to_owned(),
            Binding::Atom,
        )
    }

    fn choice(&self, items: Vec<String>) -> (String, Binding) {
        match items.len() {
            0 => self.nothing(),
            1 => (items.concat(), Binding::Atom),
            _ => (
                items.join(if self.is_abnf { " / " } else { " | " }),
                Binding::Choice,
            ),
        }
    }

    fn repeat(&self, item: &Expr, min: u32, max: Option<u32>) -> (String, Binding) {
        if self.is_abnf && (min, max) == (0, Some(1)) {
            return (format!("[{}]", self.expr(item).0), Binding::Atom);
        }
        let item = self.at_least(Binding::Atom, item);
        let upper = max.map_or(String::new(), |max| max.to_string());
        let text = match (self.is_abnf, min, max) {
            (true, ..) if max == Some(min) => format!("{min}{item}"),
            (true, 0, _) => format!("*{upper}{item}"),
            (true, ..) => format!("{min}*{upper}{item}"),
            (false, 0, None) => item + "*",
            (false, 1, None) => item + "+",
            (false, 0, Some(1)) => item + "?",
            (false, ..) => format!("{item}{{{min},{upper}}}"),
        };
        (text, Binding::Operand)
    }

    fn range(&self, (first, last): (u32, u32), are_bytes: bool) -> String {
        let terminal = |value: u32| match char::from_u32(value) {
            Some(c) if c.is_ascii() || !are_bytes => format!("{c:?}"),
            _ => format!("b'\\x{value:02X}'"),
        };
        match (self.is_abnf, first == last) {
            (true, true) => format!("%x{first:02X}"),
            (true, false) => format!("%x{first:02X}-{last:02X}"),
            (false, true) => terminal(first),
            (false, false) if are_bytes && last > 0x7F => {
                format!("b'\\x{first:02X}'..=b'\\x{last:02X}'")
            }
            (false, false) => format!("{}..={}", terminal(first), terminal(last)),
        }
    }

    fn literal(&self, text: &str, ignore_case: bool) -> (String, Binding) {
        let has_case = text.contains(|c: char| c.is_ascii_alphabetic());
        if !self.is_abnf {
            return (
                format!("{text:?}{}", if ignore_case && has_case { "i" } else { "" }),
                Binding::Atom,
            );
        }
        // A quoted string holds only printable ASCII, and no quote.
        let is_quotable = |c: &char| matches!(c, ' ' | '!' | '#'..='~');
        let chars: Vec<char> = text.chars().collect();
        let runs = chars
            .chunk_by(|a, b| is_quotable(a) == is_quotable(b))
            .map(|run| {
                if is_quotable(&run[0]) {
                    let prefix = if has_case && !ignore_case { "%s" } else { "" };
                    return format!("{prefix}\"{}\"", String::from_iter(run));
                }
                format!(
                    "%x{}",
                    joined(run.iter().map(|&c| format!("{:02X}", u32::from(c))), ".")
                )
            });
        sequence(runs.collect())
    }
}

fn sequence(items: Vec<String>) -> (String, Binding) {
    match items.len() {
        0 => ("\"\"".to_owned(), Binding::Atom),
        1 => (items.concat(), Binding::Atom),
        _ => (items.join(" "), Binding::Sequence),
    }
}
