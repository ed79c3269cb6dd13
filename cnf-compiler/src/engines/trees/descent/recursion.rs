//! Removes left recursion through several rules, or behind something empty.
//!
//! The procedures that can begin with each other are a *group*. Each way through a member either
//! is a *seed*, which begins with no member, or *climbs* from the member that it begins with. To
//! read one member, its *goal*, the parser reads a seed, and then climbs as far as it can.
//!
//! Seeds and climbs are tried in the order in which a walk from the goal meets them. A climb that
//! reads comes before one that does not, and that before stopping. The goal is empty last of all.

use cnf_runtime::format::trees::{LabelId, Op};

use super::program::{ProcedureId, Program, Term, TermId};
use crate::base::{Interner, Listed, NONE, PushAll, components};
use crate::engines::trees::labels::Labels;

/// For each procedure, those that it can begin with.
pub(super) fn left_edges(program: &Program) -> Vec<Vec<u32>> {
    let mut edges = vec![Vec::new(); program.procedures.len()];
    for (procedure, edges) in program.procedures.iter().zip(&mut edges) {
        program.add_uses(procedure.body, true, edges);
    }
    edges
}

/// Some ways through a member that all read something.
#[derive(Clone, Copy)]
struct Way {
    /// The member that they begin with, or `NONE` for a seed.
    from: ProcedureId,
    /// All that comes after that.
    rest: TermId,
}

/// A way as a goal sees it. Members are numbered in the order met, from the goal.
#[derive(Clone, Copy)]
struct Climb {
    to: usize,
    rest: TermId,
}

/// Whether a procedure can be empty.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Emptiness {
    Never,
    AtTheEnd,
    Anywhere,
}

struct Groups<'g> {
    program: &'g mut Program,
    labels: &'g mut Labels,
    /// For each procedure, its group if it is a member of one, and else `NONE`.
    group: Vec<u32>,
    /// For each member.
    ways: Vec<Vec<Way>>,
    /// For each member, its empty trees that are finite.
    empty: Vec<TermId>,
    /// See `Descent::late`.
    late: LabelId,
}

/// Gives the label for `Descent::late`, or `None` if it takes more than `most_procedures`.
pub(super) fn remove(
    program: &mut Program,
    main: ProcedureId,
    labels: &mut Labels,
    most_procedures: usize,
) -> Option<LabelId> {
    let (count, cycles) = (program.procedures.len(), components(&left_edges(program)));
    if !cycles.on_cycle.contains(&true) {
        return Some(LabelId::NONE);
    }
    let mut groups = Groups {
        program,
        labels,
        group: (0..count)
            .map(|id| {
                if cycles.on_cycle[id] {
                    cycles.of[id]
                } else {
                    NONE
                }
            })
            .listed(),
        ways: vec![Vec::new(); count],
        empty: vec![TermId::FAIL; count],
        late: LabelId::NONE,
    };
    let mut emptiness = vec![Emptiness::Never; count];
    for members in (cycles.order).chunk_by(|a, b| cycles.of[*a as usize] == cycles.of[*b as usize])
    {
        groups.find_empty_trees(members, &mut emptiness);
    }
    for member in ProcedureId::all(count).filter(|&id| cycles.on_cycle[id]) {
        let body = groups.program.procedures[member].body;
        groups.ways[member] = groups.ways_through(body, TermId::EMPTY, groups.group[member]);
    }

    // Only a member that is still used needs to be a goal.
    let (mut is_seen, mut pending) = (Vec::new(), vec![main.0]);
    while let Some(id) = pending.pop().map(ProcedureId) {
        is_seen.resize(groups.program.procedures.len(), false);
        if std::mem::replace(&mut is_seen[id], true) {
            continue;
        }
        let early = groups.program.procedures[id].early_version_of;
        let goal = early.unwrap_or(id);
        if groups
            .group
            .get(goal.index())
            .is_some_and(|&group| group != NONE)
        {
            groups.program.procedures[id].body =
                groups.machine(id, goal, early.is_some(), most_procedures)?;
        }
        (groups.program).add_uses(groups.program.procedures[id].body, false, &mut pending);
    }
    Some(groups.late)
}

impl Groups<'_> {
    /// A member's empty tree may hold only members that are found to be empty in an earlier round.
    fn find_empty_trees(&mut self, members: &[u32], emptiness: &mut [Emptiness]) {
        let mut unknown = members.iter().map(|&member| ProcedureId(member)).listed();
        unknown.retain(|&member| self.program.procedures[member].facts.is_nullable);
        for wanted in [Emptiness::Anywhere, Emptiness::AtTheEnd] {
            loop {
                let body = |member: ProcedureId| self.program.procedures[member].body;
                let found: Vec<_>;
                (found, unknown) = unknown.iter().partition(|&&member| {
                    emptiness_of(self.program, body(member), emptiness) >= wanted
                });
                if found.is_empty() {
                    break;
                }
                for &member in found.iter().filter(|&&member| self.group[member] != NONE) {
                    let body = self.program.procedures[member].body;
                    let body = without_calls(self.program, body, &|callee| {
                        self.group[callee] == self.group[member]
                            && emptiness[callee] == Emptiness::Never
                    });
                    self.empty[member] = self.program.only_empty(body);
                }
                found.iter().for_each(|&member| emptiness[member] = wanted);
            }
        }
    }

    /// `before` is what has been passed over empty since the mark.
    fn ways_through(&mut self, id: TermId, mut before: TermId, group: u32) -> Vec<Way> {
        let mut first = Vec::new();
        self.program.add_uses(id, true, &mut first);
        if first.iter().all(|&used| self.group[used as usize] != group) {
            let term = self.program.non_empty(id);
            let rest = self.program.sequence(&[before, term]);
            return (rest != TermId::FAIL)
                .then_some(Way {
                    from: ProcedureId::NONE,
                    rest,
                })
                .listed();
        }
        let mut ways = Vec::new();
        match self.program.term(id).clone() {
            Term::Call(from) => ways.push(Way {
                from,
                rest: self.late(before),
            }),
            Term::Sequence(items) => {
                for (place, &item) in items.iter().enumerate() {
                    let found = self.ways_through(item, before, group);
                    self.append(found, &items[place + 1..], &mut ways);
                    let empty = self.program.only_empty(item);
                    before = self.program.sequence(&[before, empty]);
                    if before == TermId::FAIL {
                        break;
                    }
                }
            }
            Term::Star { item, .. } => {
                let found = self.ways_through(item, before, group);
                self.append(found, &[id], &mut ways);
            }
            Term::Marked(inner) => {
                for Way { from, rest } in self.ways_through(inner, TermId::EMPTY, group) {
                    // The mark of a climb would lie where that of the goal does.
                    let items = match from {
                        ProcedureId::NONE => [before, self.program.marked(rest)],
                        _ => [rest, self.late(before)],
                    };
                    ways.push(Way {
                        from,
                        rest: self.program.sequence(&items),
                    });
                }
            }
            Term::OnlyEmpty(_) => {}
            other => {
                for &part in other.parts() {
                    ways.extend(self.ways_through(part, before, group));
                }
            }
        }
        ways
    }

    fn append(&mut self, found: Vec<Way>, items: &[TermId], ways: &mut Vec<Way>) {
        for way in found {
            let rest = self.program.sequence(&[&[way.rest], items].concat());
            ways.push(Way { rest, ..way });
        }
    }

    /// Makes the nodes of an empty term that belong before the member that was climbed from.
    fn late(&mut self, empty: TermId) -> TermId {
        if empty == TermId::EMPTY {
            return empty;
        } else if self.late == LabelId::NONE {
            self.late = self.labels.fresh();
        }
        let nodes = [
            self.program.node(empty, self.late),
            self.program.op(Op::Node(self.late)),
        ];
        self.program.sequence(&nodes)
    }

    /// The body of the procedure `frame`, which reads `goal`, and stops at once if it `is_early`.
    fn machine(
        &mut self,
        frame: ProcedureId,
        goal: ProcedureId,
        is_early: bool,
        most_procedures: usize,
    ) -> Option<TermId> {
        let (seeds, climbs) = self.walk(goal);
        // For each member, the state in which it has been read.
        let held = climbs
            .iter()
            .map(|_| self.program.declare_state(frame, true))
            .listed();
        let mut reading = Vec::new();
        let mut empty: Vec<Vec<Climb>> = Vec::new();
        for climbs in &climbs {
            let (mut ways, mut empty_ones) = (Vec::new(), Vec::new());
            for &Climb { to, rest } in climbs {
                let some = self.program.non_empty(rest);
                ways.push(self.then(some, held[to]));
                let rest = self.program.only_empty(rest);
                empty_ones.push_all((rest != TermId::FAIL).then_some(Climb { to, rest }));
            }
            reading.push(self.program.choice(&ways));
            empty.push(empty_ones);
        }

        // Where empty climbs go round, each member has states of its own for a spanning tree of them.
        let targets = |climbs: &Vec<Climb>| climbs.iter().map(|climb| climb.to as u32).listed();
        let cycle = components(&empty.iter().map(targets).listed()).of;
        let mut visitor = vec![usize::MAX; held.len()];
        for entry in 0..held.len() {
            if self.program.procedures.len() > most_procedures {
                return None;
            }
            visitor[entry] = entry;
            // A member, its state, its ways so far, and its next empty climb.
            let mut path = vec![(entry, held[entry], vec![reading[entry]], 0)];
            while let Some((member, state, ways, next)) = path.last_mut() {
                let Some(&Climb { to, rest }) = empty[*member].get(*next) else {
                    if *member == 0 {
                        ways.insert(if is_early { 0 } else { ways.len() }, TermId::EMPTY);
                    }
                    self.program.procedures[*state].body = self.program.choice(ways);
                    path.pop();
                    continue;
                };
                *next += 1;
                if cycle[to] != cycle[entry] {
                    ways.push(self.then(rest, held[to]));
                } else if std::mem::replace(&mut visitor[to], entry) != entry {
                    let state = self.program.declare_state(frame, true);
                    ways.push(self.then(rest, state));
                    path.push((to, state, vec![reading[to]], 0));
                }
            }
        }

        let seeds = seeds
            .iter()
            .map(|seed| self.then(seed.rest, held[seed.to]))
            .listed();
        let seeds = self.program.choice(&seeds);
        let marked = self.program.marked(seeds);
        let reading = self.program.non_empty(marked);
        Some(self.program.choice(&[reading, self.empty[goal]]))
    }

    /// The seeds, and for each member the climbs from it, as a walk from the goal meets them.
    fn walk(&self, goal: ProcedureId) -> (Vec<Climb>, Vec<Vec<Climb>>) {
        let (mut seeds, mut climbs) = (Vec::new(), vec![Vec::new()]);
        let mut numbers = Interner::default();
        numbers.intern(&[goal.0]);
        let mut path = vec![(0, self.ways[goal].iter())];
        while let Some((to, ways)) = path.last_mut() {
            let (to, Some(&Way { from, rest })) = (*to, ways.next()) else {
                path.pop();
                continue;
            };
            if from == ProcedureId::NONE {
                seeds.push(Climb { to, rest });
                continue;
            }
            let number = numbers.intern(&[from.0]).0 as usize;
            if number == climbs.len() {
                climbs.push(Vec::new());
                path.push((number, self.ways[from].iter()));
            }
            climbs[number].push(Climb { to, rest });
        }
        (seeds, climbs)
    }

    fn then(&mut self, term: TermId, state: ProcedureId) -> TermId {
        let jump = self.program.add(Term::Jump(state));
        self.program.sequence(&[term, jump])
    }
}

/// As far as it is known of the procedures.
fn emptiness_of(program: &Program, id: TermId, known: &[Emptiness]) -> Emptiness {
    let term = program.term(id);
    let all = term
        .parts()
        .iter()
        .map(|&part| emptiness_of(program, part, known));
    match term {
        _ if !program.facts(id).is_nullable => Emptiness::Never,
        Term::End => Emptiness::AtTheEnd,
        Term::Call(used) | Term::Jump(used) => known[*used],
        Term::Star { .. } => Emptiness::Anywhere,
        Term::Choice(_) => all.max().unwrap_or(Emptiness::Never),
        _ => all.min().unwrap_or(Emptiness::Anywhere),
    }
}

fn without_calls(
    program: &mut Program,
    id: TermId,
    is_cut: &dyn Fn(ProcedureId) -> bool,
) -> TermId {
    match *program.term(id) {
        Term::Call(callee) if is_cut(callee) => TermId::FAIL,
        _ => program.map(id, &mut |program, part| {
            without_calls(program, part, is_cut)
        }),
    }
}
