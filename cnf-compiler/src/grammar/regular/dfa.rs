//! The subset construction, for one language less another.

use cnf_runtime::format::ClassId;

use super::{Failure, Nfa};
use crate::base::TerminalSet;
use crate::base::classes::Classes;
use crate::base::limits::DIFFERENCE_STATES;
use crate::base::{Interner, NONE, reach, refine};

pub(crate) struct State {
    pub(crate) is_final: bool,
    pub(crate) moves: Vec<(TerminalSet, u32)>,
}

/// A state whose moves are by class.
struct Subset {
    is_final: bool,
    moves: Vec<(u32, u32)>,
}

/// The minimal automaton for the NFA's first language less its second. It starts at state 0.
///
/// `ends` holds the first and final states of each. `work` is spent out of the NFA's budget.
pub(crate) fn determinize(
    nfa: &Nfa<'_>,
    ends: [(u32, u32); 2],
    work: &mut usize,
) -> Result<Vec<State>, Failure> {
    let mut terminals: Vec<u32> = nfa.moves.concat().iter().map(|step| step.0).collect();
    terminals.sort_unstable();
    terminals.dedup();
    let classes = Classes::new(
        &terminals
            .iter()
            .map(|&id| nfa.grammar.terminal(id))
            .collect::<Vec<_>>(),
    );
    let classes_of =
        |terminal: u32| &*classes.of_set[terminals.partition_point(|&id| id < terminal)];
    let subsets = subsets(nfa, ends, &classes_of, work)?;
    Ok(minimize(subsets, &classes.members()))
}

fn subsets<'c>(
    nfa: &Nfa<'_>,
    [kept, removed]: [(u32, u32); 2],
    classes_of: &dyn Fn(u32) -> &'c [ClassId],
    work: &mut usize,
) -> Result<Vec<Subset>, Failure> {
    let mut visited_in = vec![0; nfa.moves.len()];
    let mut close = |mut stack: Vec<u32>, work: &mut usize| {
        *work += 1;
        let (round, mut subset) = (*work, Vec::new());
        while let Some(state) = stack.pop() {
            *work += 1;
            if std::mem::replace(&mut visited_in[state as usize], round) != round {
                stack.extend_from_slice(&nfa.empty_moves[state as usize]);
                if !nfa.moves[state as usize].is_empty() || state == kept.1 || state == removed.1 {
                    subset.push(state);
                }
            }
        }
        subset.sort_unstable();
        subset
    };
    let mut known = Interner::default();
    known.intern(&close(vec![kept.0, removed.0], work));
    let mut subsets = Vec::new();
    while subsets.len() < known.len() {
        let members = known.get(subsets.len() as u32).to_vec();
        let mut steps = Vec::new();
        for &state in &members {
            for &(terminal, target) in &nfa.moves[state as usize] {
                steps.extend(classes_of(terminal).iter().map(|&class| (class.0, target)));
            }
        }
        steps.sort_unstable();
        let mut moves = Vec::new();
        for same_class in steps.chunk_by(|a, b| a.0 == b.0) {
            // The kept side's states have the lower numbers, and without one nothing can match.
            if same_class[0].1 < removed.0 {
                let next = close(same_class.iter().map(|step| step.1).collect(), work);
                moves.push((same_class[0].0, known.intern(&next).0));
            }
            if known.len() > DIFFERENCE_STATES || *work > nfa.budget {
                return Err(Failure::TooLarge);
            }
        }
        subsets.push(Subset {
            is_final: members.contains(&kept.1) && !members.contains(&removed.1),
            moves,
        });
    }
    Ok(subsets)
}

fn minimize(mut subsets: Vec<Subset>, members: &[Vec<(u32, u32)>]) -> Vec<State> {
    let mut sources = vec![Vec::new(); subsets.len()];
    for (source, subset) in subsets.iter().enumerate() {
        for step in &subset.moves {
            sources[step.1 as usize].push(source as u32);
        }
    }
    let is_live = reach(
        &sources,
        (0..subsets.len() as u32).filter(|&id| subsets[id as usize].is_final),
    );
    for subset in &mut subsets {
        subset.moves.retain(|step| is_live[step.1 as usize]);
    }
    // A dead state's sources no longer mention it.
    for (sources, &is_live) in sources.iter_mut().zip(&is_live) {
        sources.retain(|_| is_live);
    }
    let blocks = refine(&sources, &mut |id, blocks, signature| {
        signature.push(subsets[id].is_final.into());
        for &(class, target) in &subsets[id].moves {
            signature.extend_from_slice(&[class, blocks[target as usize]]);
        }
    });

    let mut number_of_block = vec![NONE; blocks.len()];
    number_of_block[blocks[0] as usize] = 0;
    let (mut leaders, mut states) = (vec![0], Vec::new());
    while let Some(&leader) = leaders.get(states.len()) {
        let Subset {
            is_final,
            ref moves,
        } = subsets[leader as usize];
        let mut targets = Vec::new();
        for &(class, target) in moves {
            let number = &mut number_of_block[blocks[target as usize] as usize];
            if *number == NONE {
                *number = leaders.len() as u32;
                leaders.push(target);
            }
            targets.push((*number, class));
        }
        targets.sort_unstable();
        let mut moves = Vec::new();
        for same_target in targets.chunk_by(|a, b| a.0 == b.0) {
            let mut ranges = Vec::new();
            for &(_, class) in same_target {
                ranges.extend_from_slice(&members[class as usize]);
            }
            moves.push((TerminalSet::from_ranges(ranges), same_target[0].0));
        }
        states.push(State { is_final, moves });
    }
    states
}
