//! The subset construction over sets of stacks, cutting off what must go on the run-time stack.
//!
//! Each set that can occur becomes a vertex. If its stacks share a lower part that nests, it is a
//! push: the lower part goes on the run-time stack, and the upper part goes on alone. If one of
//! its stacks could be finished, or needs what was cut off, it is a pop,
//! which joins the two again. Any other set is a state.

use super::derive::Deriver;
use super::frames::{FrameId, Frames};
use super::stacks::SetId;
use super::{Automaton, MOST_VERTICES, Obstacle, PopCase, Refusal, StackSymbol, Vertex, VertexId};
use crate::base::Interner;
use crate::base::classes::Classes;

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
    struct LevelId;
}

/// All that can happen between a push and its pop. Pushes with the same target share one.
///
/// Levels tell which stack symbols each pop can meet, so that no other pair is built.
#[derive(Default)]
struct Level {
    callers: Vec<Caller>,
    pops: Vec<VertexId>,
    has_reached: Vec<bool>,
}

/// A way into a level: `level` pushes `symbol`.
#[derive(Clone, Copy)]
struct Caller {
    level: LevelId,
    symbol: StackSymbol,
}

/// A vertex under construction.
struct Draft {
    set: SetId,
    /// `None` until it is first visited.
    vertex: Option<Vertex>,
    /// A state's distinct targets.
    successors: Vec<u32>,
}

struct Explorer<'c> {
    deriver: Deriver<'c>,
    cuts: Cuts,
    readable_classes: usize,
    drafts: Vec<Draft>,
    vertex_of_set: Vec<VertexId>,
    /// Numbers the stack symbols by the set that each stands for.
    symbols: Interner,
    /// The derivatives of each stack symbol's set, if it has ever been owed a terminal.
    symbol_rows: Vec<Option<Box<[SetId]>>>,
    /// Numbers the levels by their first vertex.
    level_ids: Interner,
    levels: Vec<Level>,
    /// Vertices newly reached in a level. Depth first, which meets runaway nesting soon.
    unvisited: Vec<(LevelId, VertexId)>,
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
        level_ids: Interner::default(),
        levels: Vec::new(),
        unvisited: Vec::new(),
    };
    let start = explorer.vertex(explorer.deriver.start);
    explorer.level(start);
    while let Some((level, vertex)) = explorer.unvisited.pop() {
        explorer.visit(level, vertex)?;
        if explorer.deriver.stacks.is_spent() || explorer.drafts.len() > MOST_VERTICES {
            return Err(explorer.refuse(Obstacle::TooLarge, explorer.drafts[vertex].set));
        }
    }
    let vertex = |draft: Draft| {
        draft
            .vertex
            .expect("every vertex was reached, and so visited")
    };
    let vertices = explorer.drafts.into_iter().map(vertex).collect();
    Ok(Automaton::new(
        vertices,
        start,
        explorer.symbols.len(),
        classes,
    ))
}

impl Explorer<'_> {
    fn vertex(&mut self, set: SetId) -> VertexId {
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

    fn level(&mut self, first: VertexId) -> LevelId {
        let (level, is_new) = self.level_ids.intern(&[first.0]);
        if is_new {
            self.levels.push(Level::default());
            self.reach(LevelId(level), first);
        }
        LevelId(level)
    }

    fn reach(&mut self, level: LevelId, vertex: VertexId) {
        self.deriver.stacks.work += 1;
        let has_reached = &mut self.levels[level].has_reached;
        if has_reached.len() <= vertex.index() {
            self.deriver.stacks.work += vertex.index() / 16;
            has_reached.resize(2 * vertex.index() + 1, false);
        }
        if !has_reached[vertex] {
            has_reached[vertex] = true;
            self.unvisited.push((level, vertex));
        }
    }

    fn visit(&mut self, level: LevelId, vertex: VertexId) -> Result<(), Refusal> {
        self.deriver.stacks.work += 4;
        if self.drafts[vertex].vertex.is_none() {
            self.drafts[vertex].vertex = Some(self.classify(vertex)?);
        }
        match self.drafts[vertex].vertex {
            Some(Vertex::Push { symbol, next }) => {
                let (inner, caller) = (self.level(next), Caller { level, symbol });
                self.levels[inner].callers.push(caller);
                for pop in self.levels[inner].pops.clone() {
                    self.resume(pop, caller);
                }
            }
            Some(Vertex::Pop { .. }) => {
                self.levels[level].pops.push(vertex);
                for caller in self.levels[level].callers.clone() {
                    self.resume(vertex, caller);
                }
            }
            _ => {
                let successors = std::mem::take(&mut self.drafts[vertex].successors);
                for &next in &successors {
                    self.reach(level, VertexId(next));
                }
                self.drafts[vertex].successors = successors;
            }
        }
        Ok(())
    }

    /// Adds the case in which `pop` returns to `caller`.
    fn resume(&mut self, pop: VertexId, Caller { level, symbol }: Caller) {
        let lower = SetId(self.symbols.get(symbol.0)[0]);
        let upper = self.drafts[pop].set;
        let mut joined = self.deriver.stacks.concatenate(upper, lower);
        if let Some(class) = self.deriver.stacks.sets[upper].owed {
            self.symbol_rows.resize(self.symbols.len(), None);
            let row = self.symbol_rows[symbol].get_or_insert_with(|| self.deriver.row(lower));
            joined = self.deriver.stacks.union(joined, row[class]);
        }
        let next = self.vertex(joined);
        if let Some(Vertex::Pop { cases }) = &mut self.drafts[pop].vertex
            && let Err(place) = cases.binary_search_by_key(&symbol, |case| case.symbol)
        {
            cases.insert(place, PopCase { symbol, next });
        }
        self.deriver.stacks.work += 10;
        self.reach(level, next);
    }

    fn classify(&mut self, vertex: VertexId) -> Result<Vertex, Refusal> {
        let id = self.drafts[vertex].set;
        let set = self.deriver.stacks.sets[id];
        if set.height > TALLEST && set.nesting <= MOST_NESTING {
            return Err(self.refuse(Obstacle::TooLarge, id));
        }
        let must_pop = set.can_vanish || set.owed.is_some();
        if !must_pop && let Some(vertex) = self.cut(id) {
            return Ok(vertex);
        }
        if set.nesting > MOST_NESTING {
            let obstacle = match self.cuts {
                Cuts::Never => Obstacle::NeedsStack,
                Cuts::Keeping(_) => Obstacle::NoCut,
            };
            return Err(self.refuse(obstacle, id));
        }
        Ok(if must_pop {
            Vertex::Pop { cases: Vec::new() }
        } else {
            Vertex::State {
                accepts: set.accepts,
                next: self.targets(vertex),
            }
        })
    }

    /// Where a state leads on each class.
    fn targets(&mut self, state: VertexId) -> Box<[VertexId]> {
        let row = self.deriver.row(self.drafts[state].set);
        let mut targets = vec![VertexId::NONE; row.len()].into_boxed_slice();
        let mut successors = Vec::new();
        let (mut class, mut last_set, mut last_target) = (0, SetId::DEAD, VertexId::NONE);
        while class < row.len() {
            if class >= self.readable_classes && !matches!(row[class], SetId::DEAD) {
                // No input holds a marker, so the states after one would be built in vain.
                targets[class] = state;
            } else if !matches!(row[class], SetId::DEAD) {
                if row[class].0 != last_set.0 {
                    (last_set, last_target) = (row[class], self.vertex(row[class]));
                    successors.push(last_target.0);
                }
                targets[class] = last_target;
            }
            class += 1;
        }
        self.deriver.stacks.work += 6 * successors.len();
        successors.sort_unstable();
        successors.dedup();
        self.drafts[state].successors = successors;
        targets
    }

    /// Parts the stacks at the highest self-embedding frame that they all share, and that may go.
    fn cut(&mut self, set: SetId) -> Option<Vertex> {
        let Cuts::Keeping(kept) = self.cuts else {
            return None;
        };
        let stacks = &mut self.deriver.stacks;
        let mut lower = stacks.sets[set].dominator;
        while stacks.sets[lower].nesting > 0 {
            if stacks.sets[lower].embeds_on_top
                && stacks.sets[set].nesting >= stacks.sets[lower].nesting + kept
            {
                let upper = stacks.above(set, lower);
                if !stacks.sets[upper].can_vanish {
                    return Some(self.push(upper, lower));
                }
            }
            lower = stacks.sets[lower].dominator;
        }
        None
    }

    fn push(&mut self, mut upper: SetId, lower: SetId) -> Vertex {
        let cut_off = self.deriver.stacks.sets[lower];
        if cut_off.dangles {
            // A proxy must know all the frames that can read next, so these are fetched first.
            if cut_off.can_vanish {
                return Vertex::Pop { cases: Vec::new() };
            }
            let proxy = self.deriver.proxy(lower);
            upper = self.deriver.stacks.concatenate(upper, proxy);
        }
        Vertex::Push {
            symbol: StackSymbol(self.symbols.intern(&[lower.0]).0),
            next: self.vertex(upper),
        }
    }

    /// Blames the frames of `set`: all of them for its size, and else those that nest.
    fn refuse(&self, obstacle: Obstacle, set: SetId) -> Refusal {
        let stacks = &self.deriver.stacks;
        let (mut culprits, mut sets) = (Vec::new(), vec![set]);
        let mut seen = Interner::default();
        while let Some(set) = sets.pop() {
            for branch in stacks.branches_of(set) {
                let frame = &stacks.frames.all[branch.top];
                let is_written = branch.top != FrameId::BOTTOM && frame.proxy.is_none();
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
