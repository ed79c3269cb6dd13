//! Precedence, as a rewrite into plain rules.
//!
//! The trees that remain are those of a Pratt parser. Down the left edge of an operator's right
//! operand, no operator binds more loosely than it does, and likewise down the right edge of its
//! left operand. An edge ends where an operator is closed on that side, which is why `2^-3` parses.
//! This is Aasa's condition ("Precedences in specifications and implementations of programming
//! languages", 1995), and it leaves each sentence of operators exactly one tree.

mod check;
pub(crate) mod forms;
mod operands;

use std::borrow::Cow;

pub(crate) use check::check;

use self::forms::{Form, Splitter};
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::Resolved;
use crate::front::syntax::precedence::Associativity;

/// Who will read the rewritten rules.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    Trees,
    /// It needs only the language, so levels are merged wherever that stays the same.
    Recognizer,
}

/// Consecutive forms that precedence treats alike.
struct Run {
    /// 0 is the tightest.
    level: u32,
    associativity: Associativity,
    is_left_open: bool,
    is_right_open: bool,
    /// Each with the index of the alternative that it came from.
    forms: Vec<(usize, Form)>,
}

/// The same rules without levels, borrowed if they had none. The added ones come after the others.
pub(crate) fn rewrite(written: &Resolved, reader: Reader) -> Result<Cow<'_, Resolved>, Diagnostic> {
    let mut resolved = Cow::Borrowed(written);
    for (rule, definition) in written.definitions.iter().enumerate() {
        // The lexer has been built already, and no tree shows what is inside a token.
        if definition.attributes.precedence.levels.is_empty()
            || written.tokens && written.is_token(rule)
        {
            continue;
        }
        let definitions = &mut resolved.to_mut().definitions;
        definitions[rule].attributes.precedence.levels.clear();
        let is_node = reader == Reader::Trees && rule == written.start;
        operands::define(definitions, rule, &runs(written, rule, reader), is_node)?;
    }
    Ok(resolved)
}

fn runs(resolved: &Resolved, rule: usize, reader: Reader) -> Vec<Run> {
    let definition = &resolved.definitions[rule];
    let levels = &definition.attributes.precedence.levels;
    let mut splitter = Splitter::new(rule, &resolved.values);
    // The forest must hold ANTLR's tree, and ANTLR sees no operand inside a group or a repetition.
    splitter.splits = resolved.keep.is_none() || definition.attributes.antlr.is_none();
    let mut runs: Vec<Run> = Vec::new();
    let (mut written, mut barriers) = (0, 0);
    for (index, alternative) in definition.alternatives.iter().enumerate() {
        while levels
            .get(written + 1)
            .is_some_and(|next| next.first <= index)
        {
            barriers += u32::from(levels[written].associativity == Associativity::None);
            written += 1;
        }
        for form in splitter.forms(alternative) {
            // Whether `#[nonassoc]` rejects depends only on which other operators are looser than it.
            // So between two such levels, the recognizer has one for prefixes and one for the rest.
            let (level, associativity) = match (reader, levels[written].associativity) {
                _ if !form.is_left_open && !form.is_right_open => (0, Associativity::Left),
                (Reader::Trees, associativity) => (written as u32, associativity),
                (_, Associativity::None) => (3 * barriers + 2, Associativity::None),
                _ => (
                    3 * barriers + u32::from(form.is_left_open),
                    Associativity::Left,
                ),
            };
            let key = (level, form.is_left_open, form.is_right_open);
            let is_alike = |run: &Run| (run.level, run.is_left_open, run.is_right_open) == key;
            // Only trees care for the order of alternatives.
            let first = if reader == Reader::Trees {
                runs.len().saturating_sub(1)
            } else {
                0
            };
            let place = (first..runs.len()).find(|&place| is_alike(&runs[place]));
            let place = place.unwrap_or_else(|| {
                let (_, is_left_open, is_right_open) = key;
                let place = match reader {
                    Reader::Trees => runs.len(),
                    Reader::Recognizer => runs.partition_point(|run| run.level <= level),
                };
                runs.insert(
                    place,
                    Run {
                        level,
                        associativity,
                        is_left_open,
                        is_right_open,
                        forms: Vec::new(),
                    },
                );
                place
            });
            // Under `keep`, a parser reads on where it can, so an `else` goes with the nearest `if`.
            // Levels give the two forms different operands, and then only their order can say so.
            let forms = &mut runs[place].forms;
            let shorter = forms
                .iter()
                .position(|other| resolved.keep.is_some() && form.extends(&other.1));
            forms.insert(shorter.unwrap_or(forms.len()), (index, form));
        }
    }
    runs
}
