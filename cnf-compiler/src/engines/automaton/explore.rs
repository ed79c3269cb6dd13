//! The subset construction over sets of stacks, cutting off what must go on the run-time stack.

use super::derive::Deriver;
use super::frames::{BOTTOM, Frames};
use super::stacks::{DEAD, EMPTY, Stacks, TALLEST};
use super::{Automaton, MOST_VERTICES, Refusal, Vertex};
use crate::base::{Interner, NONE};
use crate::grammar::Indexed;

/// A state that holds more self-embedding frames than this is taken to grow without end.
const MOST_NESTING: u32 = 10;

/// All that can happen between a push and its pop.
#[derive(Default)]
struct Level {
    /// The stack symbols pushed on the way in, each with the level that pushed it.
    callers: Vec<(u32, u32)>,
    pops: Vec<u32>,
    has_reached: Vec<bool>,
}

struct Explorer<'c> {
    deriver: Deriver<'c>,
    kept: Option<u32>,
    /// `None` until a vertex is first reached.
    vertices: Vec<Option<Vertex>>,
    /// Each vertex's set of stacks, and the other way round.
    nodes: Vec<u32>,
    vertex_of: Vec<u32>,
    /// Each state's distinct next vertices.
    successors: Vec<Vec<u32>>,
    /// The set of stacks that each stack symbol stands for.
    symbols: Interner,
    level_entries: Interner,
    levels: Vec<Level>,
    /// A level, and a vertex newly reached in it. Depth first, which meets runaway nesting soon.
    pending: Vec<(u32, u32)>,
}

/// A cut leaves at least `kept` self-embedding frames in the state. `None` never cuts.
pub(super) fn explore(
    cnf: &Indexed<'_>,
    kept: Option<u32>,
    budget: usize,
) -> Result<Automaton, Refusal> {
    let mut stacks = Stacks::new(Frames::new(cnf), budget);
    let (goal, bottom) = (stacks.single(Frames::goal(0)), stacks.single(BOTTOM));
    let nonempty = stacks.concatenate(goal, bottom);
    let start = stacks.union(nonempty, if cnf.accepts_empty { bottom } else { DEAD });

    let (vertices, nodes, vertex_of, successors, symbols, level_entries, levels, pending) =
        Default::default();
    let deriver = Deriver::new(stacks);
    let mut explorer = Explorer {
        deriver,
        kept,
        vertices,
        nodes,
        vertex_of,
        successors,
        symbols,
        level_entries,
        levels,
        pending,
    };
    let start = explorer.vertex(start);
    explorer.level(start);
    while let Some((level, vertex)) = explorer.pending.pop() {
        explorer.visit(level, vertex)?;
        if explorer.deriver.stacks.is_spent() || explorer.vertices.len() > MOST_VERTICES {
            return Err(Refusal::TooLarge(explorer.blame(vertex, false)));
        }
    }
    let vertices = explorer
        .vertices
        .into_iter()
        .map_while(|vertex| vertex)
        .collect();
    Ok(Automaton {
        vertices,
        start,
        stack_symbols: explorer.symbols.len(),
    })
}

impl Explorer<'_> {
    fn vertex(&mut self, node: u32) -> u32 {
        if self.vertex_of.len() <= node as usize {
            self.vertex_of.resize(2 * node as usize + 1, NONE);
        }
        let vertex = &mut self.vertex_of.as_mut_slice()[node as usize];
        if *vertex == NONE {
            *vertex = self.nodes.len() as u32;
            self.nodes.push(node);
            self.vertices.push(None);
            self.successors.push(Vec::new());
        }
        *vertex
    }

    fn level(&mut self, entry: u32) -> u32 {
        let (level, is_new) = self.level_entries.intern(&[entry]);
        if is_new {
            self.levels.push(Level::default());
            self.reach(level, entry);
        }
        level
    }

    fn reach(&mut self, level: u32, vertex: u32) {
        self.deriver.stacks.work += 1;
        let has_reached = &mut self.levels[level as usize].has_reached;
        if has_reached.len() <= vertex as usize {
            self.deriver.stacks.work += vertex as usize / 16;
            has_reached.resize(2 * vertex as usize + 1, false);
        }
        if !std::mem::replace(&mut has_reached[vertex as usize], true) {
            self.pending.push((level, vertex));
        }
    }

    /// Tracks levels, so that only the pairs of pop and stack symbol that can meet are built.
    fn visit(&mut self, level: u32, vertex: u32) -> Result<(), Refusal> {
        self.deriver.stacks.work += 4;
        if self.vertices[vertex as usize].is_none() {
            self.vertices[vertex as usize] = Some(self.classify(vertex)?);
        }
        match self.vertices[vertex as usize] {
            Some(Vertex::Push { symbol, next }) => {
                let inner = self.level(next) as usize;
                self.levels[inner].callers.push((symbol, level));
                for pop in self.levels[inner].pops.clone() {
                    self.resume(pop, symbol, level);
                }
            }
            Some(Vertex::Pop { .. }) => {
                self.levels[level as usize].pops.push(vertex);
                for (symbol, outer) in self.levels[level as usize].callers.clone() {
                    self.resume(vertex, symbol, outer);
                }
            }
            _ => {
                let successors = std::mem::take(&mut self.successors[vertex as usize]);
                successors.iter().for_each(|&next| self.reach(level, next));
                self.successors[vertex as usize] = successors;
            }
        }
        Ok(())
    }

    fn resume(&mut self, pop: u32, symbol: u32, outer: u32) {
        let joined = self
            .deriver
            .stacks
            .concatenate(self.nodes[pop as usize], self.symbols.get(symbol)[0]);
        let target = self.vertex(joined);
        if let Some(Vertex::Pop { next }) = &mut self.vertices[pop as usize]
            && let Err(place) = next.binary_search(&(symbol, target))
        {
            next.insert(place, (symbol, target));
        }
        self.deriver.stacks.work += 10;
        self.reach(outer, target);
    }

    fn classify(&mut self, vertex: u32) -> Result<Vertex, Refusal> {
        let node = self.nodes[vertex as usize];
        let facts = self.deriver.stacks.facts(node);
        if facts.height > TALLEST && facts.nesting <= MOST_NESTING {
            return Err(Refusal::TooLarge(self.blame(vertex, false)));
        }
        if !facts.can_vanish
            && let Some((upper, lower)) = self.cut(node)
        {
            return Ok(Vertex::Push {
                symbol: self.symbols.intern(&[lower]).0,
                next: self.vertex(upper),
            });
        }
        if facts.nesting > MOST_NESTING {
            let culprits = self.blame(vertex, true);
            return Err(if self.kept.is_some() {
                Refusal::NoCut(culprits)
            } else {
                Refusal::NeedsStack(culprits)
            });
        }
        if facts.can_vanish {
            return Ok(Vertex::Pop { next: Vec::new() });
        }
        let mut next = self.deriver.row(node);
        let mut successors = Vec::new();
        let (mut class, mut previous) = (0, (DEAD, NONE));
        while class < next.len() {
            if next[class] == DEAD {
                next[class] = NONE;
            } else {
                if next[class] != previous.0 {
                    previous = (next[class], self.vertex(next[class]));
                    successors.push(previous.1);
                }
                next[class] = previous.1;
            }
            class += 1;
        }
        self.deriver.stacks.work += 6 * successors.len();
        successors.sort_unstable();
        successors.dedup();
        self.successors[vertex as usize] = successors;
        Ok(Vertex::State {
            accepts: facts.accepts,
            next,
        })
    }

    /// Parts the stacks at the highest self-embedding frame that they all share, and that may go.
    fn cut(&mut self, node: u32) -> Option<(u32, u32)> {
        let kept = self.kept?;
        let stacks = &mut self.deriver.stacks;
        let mut lower = stacks.facts(node).dominator;
        while lower != EMPTY && stacks.facts(lower).nesting > 0 {
            if stacks.facts(lower).embeds_on_top
                && stacks.facts(node).nesting >= stacks.facts(lower).nesting + kept
            {
                let upper = stacks.above(node, lower);
                if !stacks.facts(upper).can_vanish {
                    return Some((upper, lower));
                }
            }
            lower = stacks.facts(lower).dominator;
        }
        None
    }

    /// The symbols of a vertex's frames, from the top down.
    fn blame(&self, vertex: u32, only_embedding: bool) -> Vec<u32> {
        let stacks = &self.deriver.stacks;
        let (mut symbols, mut nodes) = (Vec::new(), vec![self.nodes[vertex as usize]]);
        let mut seen = Interner::default();
        while let Some(node) = nodes.pop() {
            for &[frame, rest] in stacks.edges(node).iter().filter(|edge| edge[0] != BOTTOM) {
                let frame = &stacks.frames.all[frame as usize];
                symbols.extend((frame.embeds || !only_embedding).then_some(frame.symbol));
                nodes.extend(seen.intern(&[rest]).1.then_some(rest));
            }
        }
        symbols
    }
}
