//! The parser as a program: procedures whose bodies are terms, in which every choice is ordered.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::trees::{Exit, LabelId, Op, OperatorId};

use crate::base::{Interner, Listed, NONE};
use crate::grammar::lookahead::mask;

cnf_runtime::id! {
    /// A place in [`Program::terms`]. Equal terms have one id.
    pub(super) struct TermId;
}

impl TermId {
    pub(super) const FAIL: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
}

cnf_runtime::id! {
    /// A place in [`Program::procedures`].
    pub(super) struct ProcedureId;
}

cnf_runtime::id! {
    /// A set of classes.
    pub(super) struct SetId;
}

/// No term is deeper than a small multiple of the grammar's nesting, so passes may recurse on them.
#[derive(Clone)]
pub(super) enum Term {
    Terminal(SetId),
    /// The end of the input.
    End,
    Do(Op),
    /// Flat, and not of one item.
    Sequence(Vec<TermId>),
    /// Flat, not of one item, and best first.
    Choice(Vec<TermId>),
    /// The item always reads something.
    Star {
        item: TermId,
        is_lazy: bool,
    },
    /// The ways through a term that read something.
    NonEmpty(TermId),
    /// The others.
    OnlyEmpty(TermId),
    /// Runs a term with a mark at its start, from which its nodes begin.
    Marked(TermId),
    Call(ProcedureId),
    /// Runs a procedure's body in the current frame.
    Jump(ProcedureId),
    /// Calls a procedure, and goes on with one term for each of its exits. It stands only where
    /// something has been read.
    Branch(ProcedureId, Vec<TermId>),
    /// Leaves such a procedure. The end of its body is exit 0.
    Return(ProcedureId, Exit),
    /// A call of a rule with operators by itself, and the label of any node round that.
    Operand(TermId, Option<LabelId>),
    /// Ends an alternative of such a rule. `operators` replaces it.
    Finish(OperatorId),
}

/// What is known of a term. Each may be true, or too large, where the term is not so.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    pub(super) is_nullable: bool,
    pub(super) can_read: bool,
    /// Whether it works on a mark that it has not pushed itself.
    pub(super) uses_mark: bool,
    pub(super) has_operand: bool,
    pub(super) has_finish: bool,
    /// The [`mask`] of the classes that it can begin with.
    pub(super) first: u64,
    /// With a shared part counted each time, and a call as one.
    pub(super) size: usize,
}

impl Facts {
    const READING: Self = Self {
        is_nullable: false,
        can_read: true,
        uses_mark: false,
        has_operand: false,
        has_finish: false,
        first: u64::MAX,
        size: 1,
    };

    /// All but `is_nullable` and `first`.
    fn include(&mut self, part: Self) {
        self.can_read |= part.can_read;
        self.uses_mark |= part.uses_mark;
        self.has_operand |= part.has_operand;
        self.has_finish |= part.has_finish;
        self.size += part.size;
    }

    pub(super) fn of_rule(is_nullable: bool, first: u64) -> Self {
        Self {
            is_nullable,
            first,
            ..Self::READING
        }
    }
}

pub(super) struct Procedure {
    pub(super) body: TermId,
    /// Of a call of it, or a jump to it.
    pub(super) facts: Facts,
    /// Itself, unless it is only a state to jump to within that other procedure.
    pub(super) frame: ProcedureId,
    /// If it only calls a left-recursive procedure, which should end as soon as it can.
    pub(super) early_version_of: Option<ProcedureId>,
}

pub(super) struct Program {
    terms: Vec<(Term, Facts)>,
    keys: Interner,
    /// The classes of each set, ascending.
    pub(super) sets: Interner,
    pub(super) procedures: Vec<Procedure>,
}

impl Program {
    pub(super) fn new() -> Self {
        let mut program = Self {
            terms: Vec::new(),
            keys: Interner::default(),
            sets: Interner::default(),
            procedures: Vec::new(),
        };
        program.add(Term::Choice(Vec::new()));
        program.add(Term::Sequence(Vec::new()));
        program
    }

    pub(super) fn term(&self, id: TermId) -> &Term {
        &self.terms[id].0
    }

    pub(super) fn facts(&self, id: TermId) -> Facts {
        self.terms[id].1
    }

    /// Its body fails until it is given one.
    pub(super) fn declare(&mut self, facts: Facts) -> ProcedureId {
        let id = ProcedureId::new(self.procedures.len());
        self.procedures.push(Procedure {
            body: TermId::FAIL,
            facts,
            frame: id,
            early_version_of: None,
        });
        id
    }

    /// A state of `frame`. Nothing may follow a jump to it but the end of a `Marked`.
    pub(super) fn declare_state(&mut self, frame: ProcedureId, uses_mark: bool) -> ProcedureId {
        let state = self.declare(Facts {
            uses_mark,
            ..Facts::of_rule(true, u64::MAX)
        });
        self.procedures[state].frame = frame;
        state
    }

    /// A call of a new procedure with this body, which can then stand in many places at no cost.
    pub(super) fn share(&mut self, body: TermId) -> TermId {
        let shared = self.declare(Facts {
            size: 1,
            ..self.facts(body)
        });
        self.procedures[shared].body = body;
        self.add(Term::Call(shared))
    }

    /// `classes` ascend.
    pub(super) fn terminal(&mut self, classes: &[u32]) -> TermId {
        if classes.is_empty() {
            return TermId::FAIL;
        }
        let set = SetId(self.sets.intern(classes).0);
        self.add(Term::Terminal(set))
    }

    pub(super) fn op(&mut self, op: Op) -> TermId {
        self.add(Term::Do(op))
    }

    /// The items of a sequence, or else the term itself.
    pub(super) fn items(&self, term: TermId) -> Vec<TermId> {
        match self.term(term) {
            Term::Sequence(items) => items.clone(),
            _ => vec![term],
        }
    }

    pub(super) fn sequence(&mut self, items: &[TermId]) -> TermId {
        let mut flat = Vec::with_capacity(items.len());
        for &item in items {
            match self.term(item) {
                _ if item == TermId::FAIL => return item,
                Term::Sequence(inner) => flat.extend_from_slice(inner),
                _ => flat.push(item),
            }
        }
        match flat[..] {
            [only] => only,
            _ => self.add(Term::Sequence(flat)),
        }
    }

    /// Neighbouring terminals become one.
    pub(super) fn choice(&mut self, alternatives: &[TermId]) -> TermId {
        let mut flat = Vec::with_capacity(alternatives.len());
        for &alternative in alternatives {
            match self.term(alternative) {
                Term::Choice(inner) => flat.extend_from_slice(inner),
                _ => flat.push(alternative),
            }
        }
        let (mut merged, mut classes) = (Vec::with_capacity(flat.len()), Vec::new());
        for place in 0..=flat.len() {
            let term = flat.get(place).map(|&term| self.term(term));
            if let Some(Term::Terminal(set)) = term {
                classes.extend_from_slice(self.sets.get(set.0));
                continue;
            }
            if !classes.is_empty() {
                classes.sort_unstable();
                classes.dedup();
                merged.push(self.terminal(&std::mem::take(&mut classes)));
            }
            merged.extend(flat.get(place));
        }
        match merged[..] {
            [only] => only,
            _ => self.add(Term::Choice(merged)),
        }
    }

    pub(super) fn star(&mut self, item: TermId, is_lazy: bool) -> TermId {
        match self.non_empty(item) {
            TermId::FAIL => TermId::EMPTY,
            item => self.add(Term::Star { item, is_lazy }),
        }
    }

    pub(super) fn non_empty(&mut self, term: TermId) -> TermId {
        match self.facts(term) {
            facts if !facts.is_nullable => term,
            facts if !facts.can_read => TermId::FAIL,
            _ => self.add(Term::NonEmpty(term)),
        }
    }

    pub(super) fn only_empty(&mut self, term: TermId) -> TermId {
        match self.facts(term) {
            facts if !facts.is_nullable => TermId::FAIL,
            facts if !facts.can_read => term,
            _ => self.add(Term::OnlyEmpty(term)),
        }
    }

    pub(super) fn marked(&mut self, term: TermId) -> TermId {
        match self.facts(term).uses_mark {
            true => self.add(Term::Marked(term)),
            false => term,
        }
    }

    /// A node round a term.
    pub(super) fn node(&mut self, term: TermId, label: LabelId) -> TermId {
        let node = self.op(Op::Node(label));
        let both = self.sequence(&[term, node]);
        self.marked(both)
    }

    /// The same term, with `change` applied to each term directly inside it.
    pub(super) fn map(
        &mut self,
        id: TermId,
        change: &mut dyn FnMut(&mut Self, TermId) -> TermId,
    ) -> TermId {
        let term = self.term(id).clone();
        let mut parts = term.parts().to_vec();
        for part in &mut parts {
            *part = change(self, *part);
        }
        match term {
            _ if parts == term.parts() => id,
            Term::Sequence(_) => self.sequence(&parts),
            Term::Choice(_) => self.choice(&parts),
            Term::Star { is_lazy, .. } => self.star(parts[0], is_lazy),
            Term::NonEmpty(_) => self.non_empty(parts[0]),
            Term::OnlyEmpty(_) => self.only_empty(parts[0]),
            Term::Marked(_) => self.marked(parts[0]),
            Term::Branch(callee, _) => self.add(Term::Branch(callee, parts)),
            _ => parts[0],
        }
    }

    /// Takes the term as it is. The functions above also simplify it.
    pub(super) fn add(&mut self, term: Term) -> TermId {
        let mut key = match term {
            Term::Terminal(set) => vec![0, set.0],
            Term::End => vec![1],
            Term::Do(op) => vec![2, op.code()],
            Term::Sequence(_) => vec![3],
            Term::Choice(_) => vec![4],
            Term::Star { is_lazy, .. } => vec![5, is_lazy.into()],
            Term::NonEmpty(_) => vec![6],
            Term::OnlyEmpty(_) => vec![7],
            Term::Marked(_) => vec![8],
            Term::Call(callee) => vec![9, callee.0],
            Term::Jump(state) => vec![10, state.0],
            Term::Branch(callee, _) => vec![11, callee.0],
            Term::Return(callee, exit) => vec![12, callee.0, exit.0],
            Term::Operand(_, label) => vec![13, label.map_or(NONE, |label| label.0)],
            Term::Finish(operator) => vec![14, operator.0],
        };
        for part in term.parts() {
            key.push(part.0);
        }
        let (id, is_new) = self.keys.intern(&key);
        if is_new {
            let facts = self.work_out(&term);
            self.terms.push((term, facts));
        }
        TermId(id)
    }

    fn work_out(&self, term: &Term) -> Facts {
        let mut facts = Facts {
            is_nullable: !matches!(term, Term::Choice(_)),
            size: 1,
            ..Facts::default()
        };
        for &part in term.parts() {
            let part = self.facts(part);
            facts.include(part);
            if let Term::Choice(_) = term {
                facts.first |= part.first;
                facts.is_nullable |= part.is_nullable;
            } else if facts.is_nullable {
                facts.first |= part.first;
                facts.is_nullable = part.is_nullable;
            }
        }
        match *term {
            Term::Terminal(set) => {
                let classes = self
                    .sets
                    .get(set.0)
                    .iter()
                    .map(|&class| ClassId(class))
                    .listed();
                facts = Facts::of_rule(false, mask(&classes));
            }
            Term::Do(op) => facts.uses_mark = !matches!(op, Op::BeginGap | Op::EndGap),
            Term::Star { .. } => facts.is_nullable = true,
            Term::NonEmpty(_) => facts.is_nullable = false,
            Term::OnlyEmpty(_) => (facts.can_read, facts.first) = (false, 0),
            Term::Marked(_) => facts.uses_mark = false,
            Term::Call(callee) | Term::Jump(callee) => facts = self.procedures[callee].facts,
            Term::Branch(callee, _) | Term::Return(callee, _) => {
                facts.include(self.procedures[callee].facts);
                (facts.is_nullable, facts.first) = (false, u64::MAX);
            }
            Term::Operand(..) => facts.has_operand = true,
            Term::Finish(_) => facts.has_finish = true,
            Term::End | Term::Sequence(_) | Term::Choice(_) => {}
        }
        facts
    }

    /// Adds each procedure that the term calls or jumps to, or only each that it can begin with.
    pub(super) fn add_uses(&self, id: TermId, only_first: bool, uses: &mut Vec<u32>) {
        let term = self.term(id);
        if let Term::Call(used) | Term::Jump(used) | Term::Branch(used, _) = *term {
            uses.push(used.0);
            if only_first && !self.procedures[used].facts.is_nullable {
                return;
            }
        }
        for &part in term.parts() {
            self.add_uses(part, only_first, uses);
            if only_first && matches!(term, Term::Sequence(_)) && !self.facts(part).is_nullable {
                return;
            }
        }
    }
}

impl Term {
    /// The terms directly inside it.
    pub(super) fn parts(&self) -> &[TermId] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) | Self::Branch(_, parts) => parts,
            Self::Star { item: part, .. }
            | Self::NonEmpty(part)
            | Self::OnlyEmpty(part)
            | Self::Marked(part)
            | Self::Operand(part, _) => std::slice::from_ref(part),
            _ => &[],
        }
    }
}
