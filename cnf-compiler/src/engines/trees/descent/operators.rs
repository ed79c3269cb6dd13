//! A rule with operators, as an operator-precedence parser.
//!
//! The machine reads operands and operators in turn, in one frame. An operator *waits* on the
//! parser's stack until a looser one comes, so the levels cost no calls and leave no choices.
//!
//! An operand in the middle of an operator is a call of another such machine. So is one that may
//! turn out to be the last, as before an optional `else`. That machine decides nothing early: for
//! each [`Reading`] of the next sign in turn, it tries its own operators, and then lets its caller try.

use cnf_runtime::format::trees::{Exit, LabelId, Op, Operator, OperatorId};

use super::choice::Alternative;
use super::items::{Owner, Place};
use super::program::{ProcedureId, Term, TermId};
use super::translate::{Key, Translator};
use crate::base::{Listed, PushAll};
use crate::front::precedence::forms::Splitter;
use crate::front::syntax::precedence::Associativity;

/// Each `#[nonassoc]` level can double the machine. A rule with more is rewritten without levels.
const MOST_NONASSOC: usize = 6;

/// The ways to read what follows an operand, best first. Each is an exit of a called machine.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// The next sign of an open operator.
    NextSign,
    /// An infix or a postfix operator.
    Operator,
    /// An operand that an open operator takes without a sign.
    NextOperand,
    /// The right operand of an operator without a sign.
    Juxtaposed,
    /// None of this rule's.
    End,
}

const READINGS: [Reading; 5] = [
    Reading::NextSign,
    Reading::Operator,
    Reading::NextOperand,
    Reading::Juxtaposed,
    Reading::End,
];

/// The operators of one level that have a left operand.
#[derive(Clone, Copy)]
struct Tails {
    level: u32,
    associativity: Associativity,
    /// All that comes after that operand.
    term: TermId,
}

#[derive(Clone, Default)]
pub(super) struct Operators {
    /// The alternatives that do not begin with an operand.
    seeds: TermId,
    /// Tightest first.
    tails: Vec<Tails>,
    /// The `#[nonassoc]` levels among them.
    nonassoc: Vec<u32>,
}

/// What the caller of a machine allows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Bounds {
    /// It reads a whole expression, and returns as any rule does.
    Whole,
    /// The caller's operator goes on after this operand.
    Middle,
    /// It may also end here, as it must before an operator that is looser than `ceiling`. That is
    /// the loosest level among it and all that wait.
    Undecided { ceiling: u32 },
}

/// All that the machine's future depends on. It never depends on the waiting operators themselves,
/// which lets the parser remember failures.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// A [`ProcedureId`].
    frame: u32,
    bounds: Bounds,
    /// A bit for each `#[nonassoc]` level whose operators would meet a waiting one of their own.
    exposed: u8,
}

/// What must be read before an alternative may end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    Nothing,
    Something,
    /// Anything but an operand, first.
    Sign,
    /// An operand, first.
    Operand,
}

/// A procedure of a machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    /// A machine to call.
    Entry(Bounds),
    /// Within an alternative, whose rest is this [`TermId`].
    Within(Context, u32, Need),
    AfterOperand(Context),
}

/// How an alternative can end without reading anything more, or calling a rule.
enum Closing {
    Closed(OperatorId),
    /// This part of it can be left out.
    Passed,
    Blocked,
}

impl Translator<'_> {
    /// The body of a rule that has levels, or an alternative `E … E`.
    pub(super) fn machine(&mut self, rule: usize, frame: ProcedureId) -> Option<TermId> {
        let written = &self.rules.written;
        let definition = &written.definitions[rule];
        let levels = &definition.attributes.precedence.levels;
        let mut splitter = Splitter::new(rule, &written.values);
        let mut has_infix = false;
        for alternative in &definition.alternatives {
            if !levels.is_empty() || splitter.may_begin_with_operand(alternative) {
                has_infix |= (splitter.forms(alternative).iter())
                    .any(|form| form.is_left_open && form.is_right_open);
            }
        }
        let nonassoc = levels
            .iter()
            .filter(|level| level.associativity == Associativity::None)
            .count();
        if levels.is_empty() && !has_infix
            || nonassoc > MOST_NONASSOC
            || nonassoc > 0 && !splitter.unsplit.is_empty()
        {
            return None;
        }

        let owner = Owner {
            definition,
            operand: Some(rule),
        };
        let level_of = |number: usize| {
            levels
                .partition_point(|level| level.first <= number)
                .saturating_sub(1)
        };
        // Those without a left operand, and then those of each level.
        let mut lists = (0..=levels.len().max(1)).map(|_| Vec::new()).listed();
        for (number, alternative) in definition.alternatives.iter().enumerate() {
            for exprs in splitter.split_on_the_left(alternative) {
                let (mut items, mut list) = (self.all_items(&exprs, owner), 0);
                if splitter.is_operand(exprs.first()) {
                    items[0].set_place(Place::Held);
                    list = 1 + level_of(number);
                }
                lists[list].push(Alternative::new(number, items));
            }
        }
        let mut terms = Vec::new();
        for list in lists {
            terms.push(self.choice(
                list,
                self.manner(rule, definition),
                &mut |this, alternative| {
                    let node = this.node_op(rule, definition, alternative);
                    let operator =
                        this.operator(level_of(alternative.number as usize) as u32, node);
                    this.program.add(Term::Finish(operator))
                },
            ));
        }
        let mut machine = Operators {
            seeds: terms[0],
            tails: Vec::new(),
            nonassoc: Vec::new(),
        };
        for (&term, level) in terms[1..]
            .iter()
            .zip(0..)
            .filter(|(term, _)| **term != TermId::FAIL)
        {
            let associativity = levels
                .get(level as usize)
                .map_or(Associativity::Left, |level| level.associativity);
            machine.tails.push(Tails {
                level,
                associativity,
                term,
            });
            machine
                .nonassoc
                .push_all((associativity == Associativity::None).then_some(level));
        }
        self.machines[rule] = machine;
        let body = self.spot(rule, Spot::Entry(Bounds::Whole), frame);
        Some(self.program.marked(body))
    }

    fn operator(&mut self, level: u32, node: Option<Op>) -> OperatorId {
        let node = node.unwrap_or(Op::Fail).code();
        self.operators.push(Operator { level, node });
        OperatorId::new(self.operators.len() - 1)
    }

    /// The body of a procedure.
    pub(super) fn spot(&mut self, rule: usize, spot: Spot, procedure: ProcedureId) -> TermId {
        match spot {
            Spot::Entry(bounds) => self.before_operand(
                rule,
                Context {
                    frame: procedure.0,
                    bounds,
                    exposed: 0,
                },
            ),
            Spot::Within(context, rest, need) => self.step(rule, context, TermId(rest), need),
            Spot::AfterOperand(context) => {
                let readings = READINGS.map(|reading| self.read_as(rule, context, reading, None));
                self.program.choice(&readings)
            }
        }
    }

    fn jump(&mut self, rule: usize, context: Context, spot: Spot) -> TermId {
        let frame = ProcedureId(context.frame);
        let state = self.procedure(Key::Operators { rule, spot }, &|program| {
            program.declare_state(frame, true)
        });
        self.program.add(Term::Jump(state))
    }

    fn before_operand(&mut self, rule: usize, context: Context) -> TermId {
        self.within(rule, context, &[self.machines[rule].seeds], Need::Nothing)
    }

    fn within(&mut self, rule: usize, context: Context, rest: &[TermId], need: Need) -> TermId {
        match self.program.sequence(rest) {
            TermId::FAIL => TermId::FAIL,
            rest => self.jump(rule, context, Spot::Within(context, rest.0, need)),
        }
    }

    /// Goes on after an operand in one way. An operator of the level `closed` has just ended with it.
    fn read_as(
        &mut self,
        rule: usize,
        context: Context,
        reading: Reading,
        closed: Option<u32>,
    ) -> TermId {
        let mut leave = vec![self.program.op(Op::Reduce(Op::ALL_LEVELS))];
        if let Some(exit) = self.machines[rule].exit(context.bounds, reading, closed) {
            leave.push(
                self.program
                    .add(Term::Return(ProcedureId(context.frame), exit)),
            );
        }
        let leave = self.program.sequence(&leave);
        let need = match (reading, context.bounds) {
            (Reading::Operator, _) => Need::Sign,
            (Reading::Juxtaposed, _) => Need::Operand,
            (Reading::NextSign | Reading::NextOperand, Bounds::Whole)
            | (Reading::End, Bounds::Middle) => return TermId::FAIL,
            _ => return leave,
        };
        let (mut ways, mut has_left) = (Vec::new(), false);
        for Tails {
            level,
            associativity,
            term,
        } in self.machines[rule].tails.clone()
        {
            // It takes the operators below this level into its left operand.
            let bound = level + u32::from(associativity == Associativity::Left);
            if closed.is_some_and(|closed| closed >= bound) {
                continue;
            }
            let mut next = context;
            if let Bounds::Undecided { ceiling } = context.bounds
                && level >= ceiling + u32::from(associativity == Associativity::Right)
            {
                ways.push_all((!std::mem::replace(&mut has_left, true)).then_some(leave));
                next.bounds = Bounds::Middle;
            }
            let machine = &self.machines[rule];
            if context.exposed & machine.bits(&|other| other == level) == 0 {
                next.exposed &= machine.bits(&|other| other >= bound);
                let reduce = if bound > 0 {
                    self.program.op(Op::Reduce(bound))
                } else {
                    TermId::EMPTY
                };
                let rest = self.within(rule, next, &[term], need);
                ways.push(self.program.sequence(&[reduce, rest]));
            }
        }
        self.program.choice(&ways)
    }

    /// Reads the first of what is left of an alternative.
    fn step(&mut self, rule: usize, context: Context, rest: TermId, need: Need) -> TermId {
        let items = self.program.items(rest);
        let (head, tail) = (items[0], &items[1..]);
        let facts = self.program.facts(head);
        let is_open = facts.has_operand || facts.has_finish;
        let before_tail = |terms: &[TermId]| [terms, tail].concat();
        let mut ways = Vec::new();
        match self.program.term(head).clone() {
            Term::Finish(operator) if need == Need::Nothing => {
                let after = [
                    self.node_of(operator),
                    self.jump(rule, context, Spot::AfterOperand(context)),
                ];
                return self.program.sequence(&after);
            }
            Term::Finish(_) => {}
            Term::Operand(..) if need == Need::Sign => {}
            Term::Operand(call, wrapper) => {
                return self.operand(rule, context, (call, wrapper), tail);
            }
            Term::Choice(alternatives) if is_open => {
                for alternative in alternatives {
                    ways.push(self.within(rule, context, &before_tail(&[alternative]), need));
                }
            }
            Term::Star { item, .. } if is_open => {
                ways.push(self.within(rule, context, &before_tail(&[item, head]), need));
                ways.push(self.within(rule, context, tail, need));
            }
            Term::NonEmpty(inner) if facts.has_finish => {
                let need = if need == Need::Nothing {
                    Need::Something
                } else {
                    need
                };
                return self.within(rule, context, &[inner], need);
            }
            _ => {
                // Nothing here restricts an operand that stands deeper.
                self.needs_check |= facts.has_operand && !self.machines[rule].nonassoc.is_empty();
                let (some, none) = match need {
                    Need::Nothing => (head, TermId::FAIL),
                    Need::Operand => (TermId::FAIL, self.program.only_empty(head)),
                    _ => (self.program.non_empty(head), self.program.only_empty(head)),
                };
                for (head, need) in [(some, Need::Nothing), (none, need)] {
                    if head != TermId::FAIL {
                        let rest = self.within(rule, context, tail, need);
                        ways.push(self.program.sequence(&[head, rest]));
                    }
                }
            }
        }
        self.program.choice(&ways)
    }

    fn node_of(&mut self, operator: OperatorId) -> TermId {
        match Op::from_code(self.operators[operator].node) {
            Op::Fail => TermId::EMPTY,
            node => self.program.op(node),
        }
    }

    /// Reads an operand, given as its call and its wrapper, and then `tail`.
    fn operand(
        &mut self,
        rule: usize,
        context: Context,
        (call, wrapper): (TermId, Option<LabelId>),
        tail: &[TermId],
    ) -> TermId {
        let rest = self.program.sequence(tail);
        let closing = match self.closing(rest) {
            Closing::Closed(operator) => Some((operator, self.operators[operator].level)),
            _ => None,
        };
        let (facts, machine) = (self.program.facts(rest), &self.machines[rule]);
        let first_of_tails = (machine.tails.iter()).fold(0, |first, tails| {
            first | self.program.facts(tails.term).first
        });
        let bounds = match closing {
            Some((operator, level)) if !facts.can_read => {
                let next = machine.waiting(context, level);
                let mut items = vec![self.program.op(Op::Wait(operator))];
                if let Some(label) = wrapper {
                    let wrapper = self.operator(level, Some(Op::Node(label)));
                    items.push(self.program.op(Op::Wait(wrapper)));
                }
                items.push(self.before_operand(rule, next));
                return self.program.sequence(&items);
            }
            Some((_, level)) => Bounds::Undecided {
                ceiling: machine.ceiling(level),
            },
            None if !facts.is_nullable && facts.first & first_of_tails != 0 => Bounds::Middle,
            // The order of readings makes no difference, so the rule's own machine will do.
            None => {
                let rest = self.within(rule, context, tail, Need::Nothing);
                return self.program.sequence(&[call, rest]);
            }
        };
        let floors = if closing.is_some() {
            machine.floors()
        } else {
            0
        };
        let callee_facts = self.facts_of(rule).unwrap_or_default();
        let callee = self.procedure(
            Key::Operators {
                rule,
                spot: Spot::Entry(bounds),
            },
            &|program| program.declare(callee_facts),
        );
        let [begin, end] = match wrapper {
            Some(label) => [
                self.program.op(Op::Mark),
                self.program.op(Op::LastNode(label)),
            ],
            None => [TermId::EMPTY; 2],
        };
        // In the order of `Operators::exit`.
        let mut after = Vec::new();
        for floor in std::iter::once(None).chain((0..floors).map(Some)) {
            for reading in READINGS {
                let mut ways = vec![match reading {
                    Reading::NextSign => self.within(rule, context, tail, Need::Sign),
                    Reading::NextOperand => self.within(rule, context, tail, Need::Operand),
                    _ => TermId::FAIL,
                }];
                if let (Some((operator, level)), Some(floor)) = (closing, floor) {
                    let closed = [
                        self.node_of(operator),
                        self.read_as(rule, context, reading, Some(level.max(floor))),
                    ];
                    ways.push(self.program.sequence(&closed));
                }
                let ways = self.program.choice(&ways);
                after.push(self.program.sequence(&[end, ways]));
            }
        }
        let branch = self.program.add(Term::Branch(callee, after));
        self.program.sequence(&[begin, branch])
    }

    fn closing(&self, id: TermId) -> Closing {
        match self.program.term(id) {
            Term::Finish(operator) => Closing::Closed(*operator),
            Term::Star { .. } => Closing::Passed,
            Term::Sequence(items) => (items.iter().map(|&item| self.closing(item)))
                .find(|closing| !matches!(closing, Closing::Passed))
                .unwrap_or(Closing::Passed),
            Term::Choice(alternatives) => (alternatives.iter().map(|&one| self.closing(one)))
                .find(|closing| !matches!(closing, Closing::Blocked))
                .unwrap_or(Closing::Blocked),
            _ => Closing::Blocked,
        }
    }
}

impl Operators {
    /// The bits of the `#[nonassoc]` levels that pass a test.
    fn bits(&self, test: &dyn Fn(u32) -> bool) -> u8 {
        (self.nonassoc.iter().zip(0..))
            .fold(0, |bits, (&level, bit)| bits | u8::from(test(level)) << bit)
    }

    /// How many floors the exits of an undecided machine tell apart. The *floor* is the loosest level
    /// down the right edge of its operand, and the caller may read only operators that take that in.
    ///
    /// Without `#[nonassoc]` one will do: any other operator has been tried inside the operand, and
    /// would fail outside as well.
    fn floors(&self) -> u32 {
        if self.nonassoc.is_empty() {
            1
        } else {
            self.ceiling(u32::MAX) + 1
        }
    }

    /// A called machine has an exit for each reading: first those by which the caller's operator
    /// must go on, and then, for each floor, those by which it may end.
    fn exit(&self, bounds: Bounds, reading: Reading, closed: Option<u32>) -> Option<Exit> {
        let group = match bounds {
            Bounds::Whole => return None,
            Bounds::Middle => 0,
            Bounds::Undecided { ceiling } => {
                1 + ceiling.max(closed.unwrap_or(0)).min(self.floors() - 1)
            }
        };
        Some(Exit(group * READINGS.len() as u32 + reading as u32))
    }

    /// All levels beyond the loosest operator with a left operand are alike.
    fn ceiling(&self, level: u32) -> u32 {
        level.min(self.tails.last().map_or(0, |loosest| loosest.level + 1))
    }

    /// The context once an operator of this level waits.
    fn waiting(&self, mut context: Context, level: u32) -> Context {
        context.exposed = context.exposed & self.bits(&|other| other > level)
            | self.bits(&|other| other == level);
        if let Bounds::Undecided { ceiling } = &mut context.bounds {
            *ceiling = self.ceiling(level).max(*ceiling);
        }
        context
    }
}
