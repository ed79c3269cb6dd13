//! Decides which calls to inline.
//!
//! An inlined procedure costs nothing at run time, knows exactly what follows it, and is read
//! together with its rivals. But it has states of its own for each use, where a called one has them once.

use super::program::{ProcedureId, Program, Term, TermId};
use crate::base::Listed;

/// Sizes of terms, with all that they inline.
#[derive(Clone, Copy)]
struct Allowance {
    /// The largest procedure to inline where its caller begins, which is where choices are made.
    at_the_edge: usize,
    elsewhere: usize,
    /// Of the whole program.
    total: usize,
}

/// Each later one gives a slower table, but fits more grammars. The last takes any.
const ALLOWANCES: [Allowance; 3] = [
    Allowance {
        at_the_edge: 4_000,
        elsewhere: 800,
        total: 12_000,
    },
    Allowance {
        at_the_edge: 400,
        elsewhere: 24,
        total: 60_000,
    },
    Allowance {
        at_the_edge: 24,
        elsewhere: 8,
        total: usize::MAX,
    },
];

struct Inliner<'i> {
    allowance: Allowance,
    /// Of each procedure with its states and all that they inline.
    sizes: Vec<usize>,
    /// These must be called, since inlining them would never end.
    closes_cycle: &'i [bool],
    /// In how many places each is named.
    uses: &'i [u32],
    is_called: Vec<bool>,
    bodies: Vec<TermId>,
    /// What has been inlined into the procedure in hand.
    added: usize,
}

/// Turns calls into jumps, by the first allowance that the program fits.
pub(super) fn inline(program: &mut Program, main: ProcedureId) {
    let count = program.procedures.len();
    let mut states = vec![Vec::new(); count];
    for (id, procedure) in ProcedureId::all(count).zip(&program.procedures) {
        states[procedure.frame].push(id);
    }
    // Callees come first, except where a cycle closes.
    let (mut order, mut uses, mut closes_cycle) = (Vec::new(), vec![0; count], vec![false; count]);
    let (mut is_open, mut path) = (
        vec![false; count],
        vec![(main, callees(program, &states[main]))],
    );
    while let Some((frame, callees_left)) = path.last_mut() {
        let Some(callee) = callees_left.pop() else {
            is_open[*frame] = false;
            order.push(*frame);
            path.pop();
            continue;
        };
        uses[callee] += 1;
        closes_cycle[callee] |= is_open[callee];
        if uses[callee] == 1 {
            is_open[callee] = true;
            path.push((callee, callees(program, &states[callee])));
        }
    }

    for allowance in ALLOWANCES {
        let mut inliner = Inliner {
            allowance,
            sizes: vec![0; count],
            closes_cycle: &closes_cycle,
            uses: &uses,
            is_called: vec![false; count],
            bodies: vec![TermId::FAIL; count],
            added: 0,
        };
        for &frame in &order {
            for &state in &states[frame] {
                let body = inliner.rewrite(program, program.procedures[state].body, state == frame);
                inliner.bodies[state] = body;
                inliner.sizes[frame] +=
                    program.facts(body).size + std::mem::take(&mut inliner.added);
            }
        }
        inliner.is_called[main] = true;
        let called = order.iter().filter(|&&frame| inliner.is_called[frame]);
        if called.map(|&frame| inliner.sizes[frame]).sum::<usize>() <= allowance.total {
            for (procedure, body) in program.procedures.iter_mut().zip(inliner.bodies) {
                procedure.body = body;
            }
            return;
        }
    }
}

/// Last first, and with repeats.
fn callees(program: &Program, states: &[ProcedureId]) -> Vec<ProcedureId> {
    let mut pending = states
        .iter()
        .map(|&state| program.procedures[state].body)
        .listed();
    let mut callees = Vec::new();
    while let Some(id) = pending.pop() {
        if let Term::Call(callee) | Term::Branch(callee, _) = program.term(id) {
            callees.push(*callee);
        }
        pending.extend_from_slice(program.term(id).parts());
    }
    callees
}

impl Inliner<'_> {
    fn rewrite(&mut self, program: &mut Program, id: TermId, mut is_at_the_edge: bool) -> TermId {
        match *program.term(id) {
            Term::Call(callee) => {
                let most = match is_at_the_edge {
                    _ if self.uses[callee] == 1 => usize::MAX,
                    true => self.allowance.at_the_edge,
                    false => self.allowance.elsewhere,
                };
                if self.closes_cycle[callee] || self.sizes[callee] > most {
                    self.is_called[callee] = true;
                    return id;
                }
                // A terminal can merge with its neighbours in a choice.
                if let Term::Terminal(_) = program.term(self.bodies[callee]) {
                    return self.bodies[callee];
                }
                self.added += self.sizes[callee];
                program.add(Term::Jump(callee))
            }
            ref term => {
                if let Term::Branch(callee, _) = *term {
                    self.is_called[callee] = true;
                }
                let is_sequence = matches!(term, Term::Sequence(_));
                program.map(id, &mut |program, part| {
                    let rewritten = self.rewrite(program, part, is_at_the_edge);
                    is_at_the_edge &= !is_sequence || program.facts(part).is_nullable;
                    rewritten
                })
            }
        }
    }
}
