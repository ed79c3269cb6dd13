//! Leaves and skipped text. They make no nodes, so the lowered grammar says all about them.

use cnf_runtime::format::trees::Op;

use super::program::{ProcedureId, Term, TermId};
use super::translate::{Key, Translator};
use crate::base::Listed;
use crate::front::lower::Role;
use crate::grammar::Symbol;

impl Translator<'_> {
    /// What the definition of a leaf matches, less any skipped text in front.
    pub(super) fn leaf(&mut self, leaf: usize) -> TermId {
        if self.rules.end == Some(leaf) {
            return self.program.add(Term::End);
        }
        let (rules, skip) = (&self.rules.lowered.written.rules, self.rules.lowered.skip);
        let body = &rules[leaf][0];
        // An `X - Y` with skipped text inside must see all of the text before it, which we have passed.
        if let [Symbol::Nonterminal(difference)] = body[..]
            && skip.is_some()
            && !self.rules.is_tight[leaf]
        {
            let bodies = &rules[difference as usize];
            self.needs_check |= bodies.iter().any(|body| body.first() != skip.as_ref());
        }
        self.body(body, None)
    }

    pub(super) fn skip(&mut self) -> TermId {
        match self.rules.lowered.skip.and_then(Symbol::nonterminal) {
            Some(skip) => self.call(Key::Skip, skip as usize),
            None => TermId::EMPTY,
        }
    }

    pub(super) fn skipped_text(&mut self) -> TermId {
        let lowered = &self.rules.lowered;
        let skip = lowered
            .skip
            .and_then(Symbol::nonterminal)
            .expect("the key is asked for");
        let text = self.body(&lowered.written.rules[skip as usize][0], None);
        let gap = [
            self.program.op(Op::BeginGap),
            self.program.non_empty(text),
            self.program.op(Op::EndGap),
        ];
        let gap = self.program.sequence(&gap);
        self.program.choice(&[gap, TermId::EMPTY])
    }

    /// The rules of an automaton list its moves first, so it reads as far as it can.
    pub(super) fn lowered(
        &mut self,
        nonterminal: u32,
        first: Option<u32>,
        procedure: ProcedureId,
    ) -> TermId {
        let automaton = first.map(|first| (first, self.program.procedures[procedure].frame));
        let bodies = &self.rules.lowered.written.rules[nonterminal as usize];
        let terms = bodies
            .iter()
            .map(|body| self.body(body, automaton))
            .listed();
        self.program.choice(&terms)
    }

    /// In an `automaton`, given by its first state and its procedure, a nonterminal is a state.
    fn body(&mut self, body: &[Symbol], automaton: Option<(u32, ProcedureId)>) -> TermId {
        let lowered = &self.rules.lowered;
        let mut items = Vec::new();
        for &symbol in body {
            items.push(match (symbol, automaton) {
                (Symbol::Terminal(set), _) => {
                    let classes = self.classes.of_set[set as usize]
                        .iter()
                        .map(|class| class.0);
                    self.program.terminal(&classes.listed())
                }
                (Symbol::Nonterminal(nonterminal), Some((first, frame))) => {
                    let key = Key::Lowered {
                        nonterminal,
                        first: Some(first),
                    };
                    let state = self.procedure(key, &|program| program.declare_state(frame, false));
                    self.program.add(Term::Jump(state))
                }
                (Symbol::Nonterminal(nonterminal), None) => {
                    match lowered.roles[nonterminal as usize] {
                        Role::Skip => TermId::EMPTY,
                        Role::Literal => {
                            self.body(&lowered.written.rules[nonterminal as usize][0], None)
                        }
                        role => {
                            let first = (role == Role::Difference).then_some(nonterminal);
                            self.call(Key::Lowered { nonterminal, first }, nonterminal as usize)
                        }
                    }
                }
            });
        }
        self.program.sequence(&items)
    }
}
