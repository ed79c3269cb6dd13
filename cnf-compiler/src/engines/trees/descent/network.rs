//! The program as a graph, in which each node knows what comes after it.
//!
//! A term is built for two continuations: one for when nothing has been read since some earlier
//! place, and one for when something has. That is all that `NonEmpty` and `OnlyEmpty` need, and it
//! leaves the graph without a cycle that reads nothing.

use cnf_runtime::format::trees::{CalleeId, Exit, Op};

use super::program::{ProcedureId, Program, SetId, Term, TermId};
use crate::base::{Interner, Listed};

cnf_runtime::id! {
    /// A place in [`Network::nodes`].
    pub(super) struct NodeId;
}

impl NodeId {
    pub(super) const FAIL: Self = Self(0);
    const ACCEPT: Self = Self(1);
}

pub(super) enum Node {
    /// Best first.
    Fork(Vec<NodeId>),
    Shift(SetId, NodeId),
    Do(Op, NodeId),
    /// Goes on only at the end of the input.
    End(NodeId),
    Call {
        callee: CalleeId,
        /// For each exit.
        after: Vec<NodeId>,
        /// The exits from this one on may be taken without reading anything.
        first_empty_exit: usize,
    },
    Return(CalleeId, Exit),
    Accept,
}

impl Node {
    /// All the nodes of the same frame that come next.
    pub(super) fn successors(&self) -> &[NodeId] {
        match self {
            Self::Shift(_, next) => std::slice::from_ref(next),
            Self::Call { after, .. } => after,
            _ => self.next(),
        }
    }

    /// Those that it leads to without reading or calling.
    pub(super) fn next(&self) -> &[NodeId] {
        match self {
            Self::Fork(next) => next,
            Self::Do(_, next) | Self::End(next) => std::slice::from_ref(next),
            _ => &[],
        }
    }
}

pub(super) struct Network {
    pub(super) nodes: Vec<Node>,
    pub(super) start: NodeId,
    /// The first node of each callee.
    pub(super) starts: Vec<NodeId>,
    /// The callee that reads the procedure `root`, or `NONE`.
    pub(super) root: CalleeId,
}

/// Where to go on after a term.
#[derive(Clone, Copy)]
struct Next {
    if_empty: NodeId,
    if_read: NodeId,
}

impl Next {
    fn always(node: NodeId) -> Self {
        Self {
            if_empty: node,
            if_read: node,
        }
    }
}

/// The body of a node that has its number already.
enum Pending {
    Body {
        term: TermId,
        next: Next,
        is_at_mark: bool,
    },
    Loop {
        item: TermId,
        is_lazy: bool,
        again: NodeId,
        leave: NodeId,
    },
}

struct Builder<'b> {
    program: &'b Program,
    nodes: Vec<Node>,
    starts: Vec<NodeId>,
    /// What has been built, and the node for each.
    keys: Interner,
    built: Vec<NodeId>,
    /// Each as its procedure, and whether it must be empty.
    callees: Interner,
    pending: Vec<(NodeId, Pending)>,
}

/// The program has no left recursion. Gives `None` if it takes more than `most_nodes`.
pub(super) fn build(
    program: &Program,
    main: ProcedureId,
    root: Option<ProcedureId>,
    most_nodes: usize,
) -> Option<Network> {
    let mut builder = Builder {
        program,
        nodes: vec![Node::Fork(Vec::new()), Node::Accept],
        starts: Vec::new(),
        keys: Interner::default(),
        built: Vec::new(),
        callees: Interner::default(),
        pending: Vec::new(),
    };
    let start = builder.build(
        program.procedures[main].body,
        Next::always(NodeId::ACCEPT),
        true,
    );
    while let Some((node, pending)) = builder.pending.pop() {
        if builder.nodes.len() > most_nodes {
            return None;
        }
        builder.nodes[node] = Node::Fork(match pending {
            Pending::Body {
                term,
                next,
                is_at_mark,
            } => vec![builder.build(term, next, is_at_mark)],
            Pending::Loop {
                item,
                is_lazy,
                again,
                leave,
            } => {
                let more = builder.build(item, Next::always(again), false);
                if is_lazy {
                    vec![leave, more]
                } else {
                    vec![more, leave]
                }
            }
        });
    }
    let mut callees = CalleeId::all(builder.starts.len());
    Some(Network {
        root: (root
            .and_then(|root| callees.find(|callee| builder.callees.get(callee.0) == [root.0, 0])))
        .unwrap_or(CalleeId::NONE),
        nodes: builder.nodes,
        start,
        starts: builder.starts,
    })
}

impl Builder<'_> {
    /// If the term `is_at_mark`, nothing has happened since the top mark, which can then serve it too.
    fn build(&mut self, id: TermId, mut next: Next, is_at_mark: bool) -> NodeId {
        let (term, facts) = (self.program.term(id), self.program.facts(id));
        if !facts.is_nullable {
            next.if_empty = NodeId::FAIL;
        }
        if !facts.can_read {
            next.if_read = NodeId::FAIL;
        }
        let Next { if_empty, if_read } = next;
        match *term {
            _ if if_empty == NodeId::FAIL && if_read == NodeId::FAIL => return NodeId::FAIL,
            Term::Do(op) => return self.op(op, if_empty),
            Term::NonEmpty(inner) | Term::OnlyEmpty(inner) | Term::Operand(inner, _) => {
                return self.build(inner, next, is_at_mark);
            }
            _ => {}
        }
        let is_at_mark = is_at_mark
            && matches!(
                term,
                Term::Sequence(_) | Term::Choice(_) | Term::Marked(_) | Term::Jump(_)
            );
        let (key, is_new) = self
            .keys
            .intern(&[id.0, if_empty.0, if_read.0, is_at_mark.into()]);
        if is_new {
            self.built.push(NodeId::FAIL);
            self.built[key as usize] = self.build_anew(id, next, is_at_mark);
        }
        self.built[key as usize]
    }

    fn build_anew(&mut self, id: TermId, next: Next, is_at_mark: bool) -> NodeId {
        let program = self.program;
        match program.term(id) {
            Term::Terminal(set) => self.add(Node::Shift(*set, next.if_read)),
            Term::End => self.add(Node::End(next.if_empty)),
            Term::Sequence(items) => self.sequence(items, next, is_at_mark),
            Term::Choice(alternatives) => {
                let mut nodes = Vec::with_capacity(alternatives.len());
                for &alternative in alternatives {
                    match self.build(alternative, next, is_at_mark) {
                        NodeId::FAIL => {}
                        node => nodes.push(node),
                    }
                }
                match nodes[..] {
                    [] => NodeId::FAIL,
                    [only] => only,
                    _ => self.add(Node::Fork(nodes)),
                }
            }
            Term::Star { .. } if next.if_read == NodeId::FAIL => next.if_empty,
            &Term::Star { item, is_lazy } => {
                let again = match next.if_empty == next.if_read {
                    true => NodeId::new(self.nodes.len()),
                    false => self.build(id, Next::always(next.if_read), false),
                };
                self.defer(Pending::Loop {
                    item,
                    is_lazy,
                    again,
                    leave: next.if_empty,
                })
            }
            Term::Marked(inner) if is_at_mark => self.build(*inner, next, true),
            Term::Marked(inner) => {
                let unmarking = Next {
                    if_empty: self.op(Op::Unmark, next.if_empty),
                    if_read: self.op(Op::Unmark, next.if_read),
                };
                let inner = self.build(*inner, unmarking, true);
                self.op(Op::Mark, inner)
            }
            Term::Jump(id) => {
                let procedure = &program.procedures[*id];
                self.defer(Pending::Body {
                    term: procedure.body,
                    next,
                    // A state may come after a waiting operator, whose mark is no plain one.
                    is_at_mark: is_at_mark && procedure.frame == *id,
                })
            }
            Term::Call(procedure) => {
                let callee = self.callee(*procedure, next.if_read == NodeId::FAIL, false);
                self.add(Node::Call {
                    callee,
                    after: vec![next.if_read, next.if_empty],
                    first_empty_exit: Exit::EMPTY.index(),
                })
            }
            Term::Branch(procedure, exits) => {
                let callee = self.callee(*procedure, false, true);
                let after = exits
                    .iter()
                    .map(|&exit| self.build(exit, Next::always(next.if_read), false))
                    .listed();
                let is_nullable = program.procedures[*procedure].facts.is_nullable;
                self.add(Node::Call {
                    callee,
                    first_empty_exit: if is_nullable { 0 } else { after.len() },
                    after,
                })
            }
            Term::Return(procedure, exit) => {
                let callee = self.callee(*procedure, false, true);
                self.add(Node::Return(callee, *exit))
            }
            Term::Do(_)
            | Term::NonEmpty(_)
            | Term::OnlyEmpty(_)
            | Term::Operand(..)
            | Term::Finish(_) => {
                unreachable!("`build` or an earlier pass has seen to it")
            }
        }
    }

    fn sequence(&mut self, items: &[TermId], mut next: Next, is_at_mark: bool) -> NodeId {
        let facts = |item: &TermId| self.program.facts(*item);
        // Up to here, the items before may all be empty. After that, one of them may have read.
        let last_empty = items
            .iter()
            .position(|item| !facts(item).is_nullable)
            .unwrap_or(items.len());
        let first_reading = items
            .iter()
            .position(|item| facts(item).can_read)
            .unwrap_or(items.len());
        for (place, &item) in items.iter().enumerate().rev() {
            let after = next;
            if place <= last_empty {
                next.if_empty = self.build(item, after, is_at_mark && place == 0);
            }
            if place > first_reading {
                next.if_read = self.build(item, Next::always(after.if_read), false);
            }
        }
        next.if_empty
    }

    fn op(&mut self, op: Op, next: NodeId) -> NodeId {
        if next == NodeId::FAIL {
            return next;
        }
        let (key, is_new) = self.keys.intern(&[op.code(), next.0]);
        if is_new {
            let node = self.add(Node::Do(op, next));
            self.built.push(node);
        }
        self.built[key as usize]
    }

    /// One that `has_own_exits` does not tell whether it has read anything.
    fn callee(
        &mut self,
        procedure: ProcedureId,
        must_be_empty: bool,
        has_own_exits: bool,
    ) -> CalleeId {
        let (callee, is_new) = self.callees.intern(&[procedure.0, must_be_empty.into()]);
        let callee = CalleeId(callee);
        if is_new {
            let mut next = Next::always(self.add(Node::Return(callee, Exit::READ)));
            if !has_own_exits {
                next.if_empty = self.add(Node::Return(callee, Exit::EMPTY));
            }
            if must_be_empty {
                next.if_read = NodeId::FAIL;
            }
            let term = self.program.procedures[procedure].body;
            let start = self.defer(Pending::Body {
                term,
                next,
                is_at_mark: true,
            });
            self.starts.push(start);
        }
        callee
    }

    fn defer(&mut self, pending: Pending) -> NodeId {
        let node = self.add(Node::Fork(Vec::new()));
        self.pending.push((node, pending));
        node
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }
}
