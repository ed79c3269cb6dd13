//! Determinization: CYK's work, done ahead of time. `docs/engines.md` explains the idea.
//!
//! [`frames`] reads the CNF as a stack machine, [`stacks`] holds sets of its stacks,
//! [`mod@derive`] steps such a set over each class, [`explore`] finds all that can occur and
//! where to cut them, and [`minimize`] merges those that behave alike.
//! [`mod@flatten`] can rewrite the grammar beforehand.

mod derive;
mod explore;
mod flatten;
mod frames;
mod minimize;
mod stacks;

use crate::grammar::Indexed;
pub(crate) use flatten::flatten;

/// Table entries have 16 bits, and two values have other uses.
pub(crate) const MOST_VERTICES: usize = (1 << 16) - 2;

/// An automaton this small has one-byte entries, with room for the copies that skipping adds.
pub(crate) const SMALL: usize = 200;

pub(crate) struct Automaton {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) start: u32,
    /// 0 for a DFA.
    pub(crate) stack_symbols: usize,
}

/// Only a state reads input. A push or a pop goes on at once.
#[derive(Clone)]
pub(crate) enum Vertex {
    /// `next` has one vertex for each class, or `NONE`.
    State {
        accepts: bool,
        next: Box<[u32]>,
    },
    Push {
        symbol: u32,
        next: u32,
    },
    /// `next` pairs each stack symbol that can be on top with a vertex.
    Pop {
        next: Vec<(u32, u32)>,
    },
}

/// Why there is no automaton, with the CNF symbols that are most to blame.
pub(crate) enum Refusal {
    /// A DFA was demanded, but these nest.
    NeedsStack(Vec<u32>),
    /// The readings of these nest ever deeper without agreeing on what is open.
    NoCut(Vec<u32>),
    /// The work budget ran out, or there are too many states to number.
    TooLarge(Vec<u32>),
}

/// `budget` is in steps of about 50 ns in an unoptimized build.
pub(crate) fn build(
    cnf: &Indexed<'_>,
    may_push: bool,
    budget: usize,
) -> Result<Automaton, Refusal> {
    let attempt =
        |kept, budget| explore::explore(cnf, kept, budget).map(|raw| minimize::minimize(&raw));
    if !may_push {
        return attempt(None, budget);
    }
    // Cutting at once gives the fewest states. Keeping one level of nesting in the state
    // saves pushes, sometimes all of them, and is worth it while the tables stay small.
    let eager = attempt(Some(0), budget)?;
    if eager.stack_symbols == 0 || eager.vertices.len() > SMALL {
        return Ok(eager);
    }
    let lazy = attempt(Some(1), budget / 8).ok();
    Ok(lazy
        .filter(|lazy| lazy.stack_symbols == 0 || lazy.vertices.len() <= SMALL)
        .unwrap_or(eager))
}
