//! Builds a deterministic automaton for a grammar, where one can be found.
//!
//! A grammar can be read as a nondeterministic machine with a stack. After some input, that
//! machine could have any of a set of stacks. As in the subset construction, each such set
//! becomes one state. If the sets are finitely many, the result is a DFA. Where rules nest, the
//! stacks grow without bound, but a lower part that all the stacks of a set share can be cut off
//! and kept on a real stack at run time. The result is then a PDA.
//!
//! `frames` defines the machine, which comes from the grammar's `network` or from the CNF's
//! `corners`. `stacks` holds sets of its stacks, and `derive` steps a set over a terminal.
//! `explore` finds all the sets that can occur and where to cut them, and `minimize` merges
//! those that behave alike. `table` lays the result out for the runtime. `lazy` offers the sets
//! to `cnfc`, uncut and only as they are asked for.

mod budget;
mod corners;
mod derive;
mod explore;
mod flatten;
mod frames;
mod graphviz;
mod lazy;
mod minimize;
mod network;
pub(crate) mod skips;
mod stacks;
pub(crate) mod table;

use crate::base::classes::Classes;
use crate::grammar::Indexed;
pub use budget::OverBudget;
use corners::Corners;
use explore::Cuts;
pub(crate) use flatten::flatten;
use frames::Frames;
pub use lazy::Derivatives;
pub(crate) use network::{Network, Unbuilt};
pub use stacks::SetId;

/// Table entries have 16 bits, and two values have other uses.
const MOST_VERTICES: usize = (1 << 16) - 2;

/// An automaton this small has one-byte entries, with room for the copies that skipping adds.
const SMALL: usize = 200;

cnf_runtime::id! {
    /// A place in [`Automaton::vertices`]. As a target, `NONE` rejects the input.
    pub(crate) struct VertexId;
}

cnf_runtime::id! {
    /// What a PDA keeps on its stack. It stands for a set of stacks that was cut off.
    pub(crate) struct StackSymbol;
}

/// A DFA or a PDA. Every path from the start can go on to a sentence.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) start: VertexId,
    /// A DFA has none.
    pub(crate) stack_symbols: usize,
    /// It reads these in place of terminals.
    pub(crate) classes: Classes,
}

/// Only a state reads input. A push or a pop goes on at once.
#[derive(Clone, Debug)]
pub(crate) enum Vertex {
    /// `next` has one target for each class.
    State {
        accepts: bool,
        next: Box<[VertexId]>,
    },
    Push {
        symbol: StackSymbol,
        next: VertexId,
    },
    /// Has one case for each symbol that can be on top of the stack.
    Pop {
        cases: Vec<PopCase>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PopCase {
    pub(crate) symbol: StackSymbol,
    pub(crate) next: VertexId,
}

/// Why there is no automaton.
pub(crate) struct Refusal {
    pub(crate) obstacle: Obstacle,
    /// The written rules that were open when the search stopped, innermost first.
    pub(crate) culprits: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// A DFA was demanded, but rules nest.
    NeedsStack,
    /// The stacks of a set grow ever taller without sharing a lower part.
    NoCut,
    /// The budget of work ran out, or there are too many states to number.
    TooLarge,
}

impl Automaton {
    fn new(
        vertices: Vec<Vertex>,
        start: VertexId,
        stack_symbols: usize,
        classes: &Classes,
    ) -> Self {
        Self {
            vertices,
            start,
            stack_symbols,
            classes: Classes {
                intervals: classes.intervals.clone(),
                count: classes.count,
                of_set: Vec::new(),
            },
        }
    }

    /// `budget` is in steps of about 50 ns in an unoptimized build.
    pub(crate) fn from_network(
        network: &Network,
        may_push: bool,
        budget: usize,
    ) -> Result<Self, Refusal> {
        match network.dfa() {
            Some(dfa) => Ok(dfa),
            None => search(&|| network.frames(), &network.classes, may_push, budget),
        }
    }

    /// The same, from the left corners of a CNF.
    pub(crate) fn from_cnf(
        cnf: &Indexed<'_>,
        may_push: bool,
        budget: usize,
    ) -> Result<Self, Refusal> {
        search(&|| Corners::frames(cnf), &cnf.classes, may_push, budget)
    }
}

fn search<'c>(
    frames: &dyn Fn() -> Frames<'c>,
    classes: &Classes,
    may_push: bool,
    budget: usize,
) -> Result<Automaton, Refusal> {
    let attempt =
        |cuts, budget| explore::explore(frames(), classes, cuts, budget).map(minimize::minimize);
    if !may_push {
        return attempt(Cuts::Never, budget);
    }
    // Cutting at once gives the fewest states. Keeping one level of nesting in the state
    // saves pushes, sometimes all of them, and is worth it while the tables stay small.
    let eager = attempt(Cuts::Keeping(0), budget)?;
    if eager.stack_symbols == 0 || eager.vertices.len() > SMALL {
        return Ok(eager);
    }
    let lazy = attempt(Cuts::Keeping(1), budget / 8).ok();
    Ok(lazy
        .filter(|lazy| lazy.stack_symbols == 0 || lazy.vertices.len() <= SMALL)
        .unwrap_or(eager))
}
