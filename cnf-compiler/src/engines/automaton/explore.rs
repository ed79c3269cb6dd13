//! The subset construction over sets of stacks, cutting off what must go on the run-time stack.
//!
//! Each set that can occur becomes a vertex:
//!
//! - A **push**, if its stacks share a lower part that nests. That part becomes a symbol on the
//!   run-time stack, and the upper part goes on alone.
//! - A **pop**, if one of its stacks could be finished, or has read a terminal for the part that
//!   was cut off. The two parts are joined again.
//! - Otherwise a **state**, which reads a terminal and leads to the set's derivatives.
//!
//! A pop needs a case only for the symbols that can be on top when it is reached. Finding those is
//! pushdown reachability, solved by tabulation as Reps, Horwitz and Sagiv do. A push is a call,
//! its target is the entry of a *procedure*, and a pop is an exit. A *path edge* says that a
//! procedure can reach a vertex with the stack as it was on entry. A *summary edge* leads from a
//! call, past an exit of its procedure, to the vertex where the caller goes on.

use super::budget::OverBudget;
use super::derive::Deriver;
use super::frames::{FrameId, Frames};
use super::stacks::SetId;
use super::{Automaton, MOST_VERTICES, Obstacle, PopCase, Refusal, StackSymbol, Vertex, VertexId};
use crate::base::classes::Classes;
use crate::base::{Interner, Listed};

/// A state that holds more self-embedding frames than this is taken to grow without end.
const MOST_NESTING: u32 = 10;

/// The operations on sets recurse over their height, so it must have a bound.
const TALLEST: u32 = 200;

/// When a lower part is cut off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cuts {
    Never,
    /// As soon as this many self-embedding frames stay above the cut.
    Keeping(u32),
}

cnf_runtime::id! {
    /// A place in [`Explorer::procedures`].
    struct ProcedureId;
}

/// All that can happen between a push and its pop. Pushes with the same target share one.
#[derive(Default)]
struct Procedure {
    calls: Vec<CallSite>,
    /// The pops that it has a path edge to.
    exits: Vec<VertexId>,
    /// For each vertex, whether it has a path edge to it.
    reaches: Vec<bool>,
}

/// A push of `symbol`, in the procedure `caller`.
#[derive(Clone, Copy)]
struct CallSite {
    caller: ProcedureId,
    symbol: StackSymbol,
}

/// A vertex under construction.
struct Draft {
    set: SetId,
    /// `None` until it is first visited. A pop gains its cases afterwards.
    vertex: Option<Vertex>,
    /// A state's distinct targets.
    successors: Vec<u32>,
}

struct Explorer<'c> {
    deriver: Deriver<'c>,
    cuts: Cuts,
    /// The classes from this number up hold only markers.
    readable_classes: usize,
    drafts: Vec<Draft>,
    vertex_of_set: Vec<VertexId>,
    /// Numbers the stack symbols by the set that each stands for.
    symbols: Interner,
    /// The derivatives of each stack symbol's set, once a deferred read has needed them.
    symbol_rows: Vec<Option<Box<[SetId]>>>,
    /// Numbers the procedures by their entry.
    procedure_ids: Interner,
    procedures: Vec<Procedure>,
    /// The path edges that are still to be extended. Depth first, which meets runaway nesting soon.
    worklist: Vec<(ProcedureId, VertexId)>,
}

impl From<OverBudget> for Obstacle {
    fn from(_: OverBudget) -> Self {
        Self::TooLarge
    }
}

pub(super) fn explore(
    frames: Frames<'_>,
    classes: &Classes,
    cuts: Cuts,
    budget: usize,
) -> Result<Automaton, Refusal> {
    let mut explorer = Explorer {
        deriver: Deriver::new(frames, budget),
        cuts,
        readable_classes: classes.readable(),
        drafts: Vec::new(),
        vertex_of_set: Vec::new(),
        symbols: Interner::default(),
        symbol_rows: Vec::new(),
        procedure_ids: Interner::default(),
        procedures: Vec::new(),
        worklist: Vec::new(),
    };
    let start = explorer.vertex_of(explorer.deriver.start);
    explorer.procedure_at(start);
    while let Some((procedure, vertex)) = explorer.worklist.pop() {
        if let Err(obstacle) = explorer.extend_path_edge(procedure, vertex) {
            return Err(explorer.refuse(obstacle, explorer.drafts[vertex].set));
        }
    }
    let vertex = |draft: Draft| {
        draft
            .vertex
            .expect("every vertex was reached, and so visited")
    };
    let vertices = explorer.drafts.into_iter().map(vertex).listed();
    Ok(Automaton::new(
        vertices,
        start,
        explorer.symbols.len(),
        classes,
    ))
}

impl Explorer<'_> {
    /// The one vertex for `set`, which is drafted if it is new.
    fn vertex_of(&mut self, set: SetId) -> VertexId {
        if self.vertex_of_set.len() <= set.index() {
            self.vertex_of_set
                .resize(2 * set.index() + 1, VertexId::NONE);
        }
        let vertex = &mut self.vertex_of_set[set];
        if matches!(*vertex, VertexId::NONE) {
            *vertex = VertexId::new(self.drafts.len());
            self.drafts.push(Draft {
                set,
                vertex: None,
                successors: Vec::new(),
            });
        }
        *vertex
    }

    /// The one procedure that begins at `entry`.
    fn procedure_at(&mut self, entry: VertexId) -> ProcedureId {
        let (procedure, is_new) = self.procedure_ids.intern(&[entry.0]);
        if is_new {
            self.procedures.push(Procedure::default());
            self.add_path_edge(ProcedureId(procedure), entry);
        }
        ProcedureId(procedure)
    }

    fn add_path_edge(&mut self, procedure: ProcedureId, vertex: VertexId) {
        self.deriver.stacks.budget.spend(1);
        let reaches = &mut self.procedures[procedure].reaches;
        if reaches.len() <= vertex.index() {
            self.deriver.stacks.budget.spend(vertex.index() / 16);
            reaches.resize(2 * vertex.index() + 1, false);
        }
        if !reaches[vertex] {
            reaches[vertex] = true;
            self.worklist.push((procedure, vertex));
        }
    }

    /// Adds the edges that follow from a new path edge to `vertex`.
    ///
    /// Each call meets each exit of its procedure once, when the later of the two is found.
    fn extend_path_edge(
        &mut self,
        procedure: ProcedureId,
        vertex: VertexId,
    ) -> Result<(), Obstacle> {
        self.deriver.stacks.budget.spend(4);
        if self.drafts[vertex].vertex.is_none() {
            self.drafts[vertex].vertex = Some(self.classify(vertex)?);
        }
        match self.drafts[vertex].vertex {
            Some(Vertex::Push { symbol, next }) => {
                let (callee, caller) = (self.procedure_at(next), procedure);
                let call = CallSite { caller, symbol };
                self.procedures[callee].calls.push(call);
                for exit in self.procedures[callee].exits.clone() {
                    self.add_summary_edge(call, exit)?;
                }
            }
            Some(Vertex::Pop { .. }) => {
                self.procedures[procedure].exits.push(vertex);
                for call in self.procedures[procedure].calls.clone() {
                    self.add_summary_edge(call, vertex)?;
                }
            }
            _ => {
                let successors = std::mem::take(&mut self.drafts[vertex].successors);
                let mut rest = successors.as_slice();
                while let [next, later @ ..] = rest {
                    self.add_path_edge(procedure, VertexId(*next));
                    rest = later;
                }
                self.drafts[vertex].successors = successors;
            }
        }
        match self.deriver.stacks.budget.check() {
            Ok(()) if self.drafts.len() <= MOST_VERTICES => Ok(()),
            _ => Err(Obstacle::TooLarge),
        }
    }

    /// Gives the pop `exit` a case for the symbol of `call`, and lets the caller go on from there.
    fn add_summary_edge(&mut self, call: CallSite, exit: VertexId) -> Result<(), OverBudget> {
        let CallSite { caller, symbol } = call;
        let (upper, lower) = (self.drafts[exit].set, SetId(self.symbols.get(symbol.0)[0]));
        let mut joined = self.deriver.stacks.concatenate(upper, lower)?;
        if let Some(class) = self.deriver.stacks.sets[upper].deferred_read {
            self.symbol_rows.resize(self.symbols.len(), None);
            let row = match &mut self.symbol_rows[symbol] {
                Some(row) => row,
                unknown => unknown.insert(self.deriver.row(lower)?),
            };
            joined = self.deriver.stacks.union(joined, row[class])?;
        }
        let next = self.vertex_of(joined);
        if let Some(Vertex::Pop { cases }) = &mut self.drafts[exit].vertex
            && let Err(place) = cases.binary_search_by_key(&symbol, |case| case.symbol)
        {
            cases.insert(place, PopCase { symbol, next });
        }
        self.deriver.stacks.budget.spend(10);
        self.add_path_edge(caller, next);
        Ok(())
    }

    /// Decides whether a vertex is a push, a pop or a state.
    fn classify(&mut self, vertex: VertexId) -> Result<Vertex, Obstacle> {
        let id = self.drafts[vertex].set;
        let set = self.deriver.stacks.sets[id];
        if set.height > TALLEST && set.nesting <= MOST_NESTING {
            return Err(Obstacle::TooLarge);
        }
        let must_pop = set.is_nullable || set.deferred_read.is_some();
        if !must_pop && let Some((upper, lower)) = self.find_cut(id)? {
            return Ok(self.push(upper, lower)?);
        }
        if set.nesting > MOST_NESTING {
            return Err(match self.cuts {
                Cuts::Never => Obstacle::NeedsStack,
                Cuts::Keeping(_) => Obstacle::NoCut,
            });
        }
        Ok(if must_pop {
            Vertex::Pop { cases: Vec::new() }
        } else {
            Vertex::State {
                accepts: set.accepts,
                next: self.targets(vertex)?,
            }
        })
    }

    /// Where a state leads on each class. Also fills in its `successors`.
    fn targets(&mut self, state: VertexId) -> Result<Box<[VertexId]>, OverBudget> {
        let row = self.deriver.row(self.drafts[state].set)?;
        let mut targets = vec![VertexId::NONE; row.len()].into_boxed_slice();
        let mut successors = Vec::new();
        let (mut class, mut last_set, mut last_target) = (0, SetId::DEAD, VertexId::NONE);
        while class < row.len() {
            match row[class] {
                SetId::DEAD => {}
                // No input holds a marker, so the states after one would be built in vain.
                _ if class >= self.readable_classes => targets[class] = state,
                set => {
                    if set.0 != last_set.0 {
                        (last_set, last_target) = (set, self.vertex_of(set));
                        successors.push(last_target.0);
                    }
                    targets[class] = last_target;
                }
            }
            class += 1;
        }
        self.deriver.stacks.budget.spend(6 * successors.len());
        successors.sort_unstable();
        successors.dedup();
        self.drafts[state].successors = successors;
        Ok(targets)
    }

    /// The upper and the lower part of a set, parted above the highest self-embedding frame that
    /// all its stacks share. The upper part must not be nullable, or a pop would follow at once.
    fn find_cut(&mut self, set: SetId) -> Result<Option<(SetId, SetId)>, OverBudget> {
        let Cuts::Keeping(kept) = self.cuts else {
            return Ok(None);
        };
        let stacks = &mut self.deriver.stacks;
        let mut lower = stacks.sets[set].dominator;
        while stacks.sets[lower].nesting > 0 {
            if stacks.sets[lower].embeds_on_top
                && stacks.sets[set].nesting >= stacks.sets[lower].nesting + kept
            {
                let upper = stacks.above(set, lower)?;
                if !stacks.sets[upper].is_nullable {
                    return Ok(Some((upper, lower)));
                }
            }
            lower = stacks.sets[lower].dominator;
        }
        Ok(None)
    }

    /// The vertex that puts `lower` on the run-time stack, and goes on with `upper`.
    fn push(&mut self, mut upper: SetId, lower: SetId) -> Result<Vertex, OverBudget> {
        let cut_off = self.deriver.stacks.sets[lower];
        if cut_off.exposes_optional_tail {
            // A stub must list every frame that can read next. If `lower` is nullable, some of
            // those are on the run-time stack already, and have to be popped first.
            if cut_off.is_nullable {
                return Ok(Vertex::Pop { cases: Vec::new() });
            }
            let stub = self.deriver.stub_for(lower)?;
            upper = self.deriver.stacks.concatenate(upper, stub)?;
        }
        Ok(Vertex::Push {
            symbol: StackSymbol(self.symbols.intern(&[lower.0]).0),
            next: self.vertex_of(upper),
        })
    }

    /// Blames the frames of `set`: all of them for its size, and else those that nest.
    fn refuse(&self, obstacle: Obstacle, set: SetId) -> Refusal {
        let stacks = &self.deriver.stacks;
        let (mut culprits, mut sets) = (Vec::new(), vec![set]);
        let mut seen = Interner::default();
        while let Some(set) = sets.pop() {
            for branch in stacks.branches_of(set) {
                let frame = &stacks.frames.all[branch.top];
                let is_written = branch.top != FrameId::BOTTOM && frame.stub.is_none();
                if frame.embeds || (obstacle == Obstacle::TooLarge && is_written) {
                    culprits.push(frame.rule);
                }
                if seen.intern(&[branch.below.0]).1 {
                    sets.push(branch.below);
                }
            }
        }
        Refusal { obstacle, culprits }
    }
}
