//! Turns expressions into symbols, adding helper nonterminals as it goes.

use std::collections::HashMap;
use std::sync::Arc;

use cnf_runtime::format::RuleId;

use super::Role;
use super::difference::{Difference, Purpose};
use crate::base::TerminalSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::{Interner, Listed, NONE, PushAll, flat};
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved, Shown};
use crate::grammar::{Body, Grammar, Namer, Symbol, Terminals};

/// In the bodies of a new helper, the helper itself.
pub(super) const ITSELF: Symbol = Symbol::Nonterminal(NONE >> 2);

pub(super) struct Builder {
    pub(super) grammar: Grammar,
    pub(super) roles: Vec<Role>,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) differences: Vec<Difference>,
    /// Any amount of skipped text.
    pub(super) skip: Option<Symbol>,
    /// The definition being lowered.
    pub(super) owner: u32,
    is_reachable: bool,
    namer: Namer,
    terminals: Interner,
    helper_keys: Interner,
    helpers: Vec<Symbol>,
}

impl Builder {
    pub(super) fn new(resolved: &Resolved) -> Self {
        let count = resolved.definitions.len();
        let grammar = Grammar {
            names: resolved
                .definitions
                .iter()
                .map(|d| d.name.as_str().into())
                .listed(),
            owners: (0..count as u32).listed(),
            rules: vec![Vec::new(); count],
            start: resolved.start as u32,
            terminals: Vec::new(),
            named: Arc::default(),
            kind: if let Some(lexicon) = &resolved.lexicon {
                Terminals::Tokens(lexicon.clone())
            } else if resolved.bytes {
                Terminals::Bytes
            } else if resolved.words {
                Terminals::Words(Arc::new(super::words::vocabulary(resolved)))
            } else {
                Terminals::Characters
            },
        };
        let mut builder = Self {
            namer: Namer::new(&grammar),
            grammar,
            roles: (resolved.definitions.iter().enumerate())
                .map(|(id, definition)| match definition.shown {
                    Shown::Itself => Role::Rule(RuleId::new(id)),
                    Shown::As { rule, .. } => Role::Rule(RuleId::new(rule)),
                    Shown::Inlined => Role::Helper,
                })
                .listed(),
            errors: Vec::new(),
            differences: Vec::new(),
            skip: None,
            owner: 0,
            is_reachable: true,
            terminals: Interner::default(),
            helper_keys: Interner::default(),
            helpers: Vec::new(),
        };
        builder.name_parts(&resolved.definitions);
        if let Some(rule) = resolved.skip {
            builder.owner = rule as u32;
            let run = builder.star(Symbol::Nonterminal(rule as u32));
            let nothing = builder.terminal(TerminalSet::default());
            builder.skip =
                Some(builder.defer(run, nothing, Purpose::Skip, resolved.definitions[rule].span));
        }
        builder
    }

    /// A definition that a rewrite added has the name of the written rule that it is a part of.
    fn name_parts(&mut self, definitions: &[Definition]) {
        let mut written = HashMap::new();
        for (id, definition) in definitions.iter().enumerate() {
            let owner = *written.entry(&*definition.name).or_insert(id);
            if owner != id {
                self.grammar.owners[id] = owner as u32;
                self.grammar.names[id] = self.namer.helper(&self.grammar, owner as u32);
            }
        }
    }

    /// `tight` marks the rules inside which nothing is skipped.
    pub(super) fn define(
        &mut self,
        id: u32,
        definition: &Definition,
        tight: &[bool],
        is_reachable: bool,
    ) {
        (self.owner, self.is_reachable) = (id, is_reachable);
        let skipping = (self.skip.is_some() && !tight[id as usize]).then_some(tight);
        self.grammar.rules[id as usize] = self.bodies(&definition.alternatives, skipping);
    }

    /// Text is skipped before each item, which leaves the end, and the start of a lone token.
    pub(super) fn skip_at_both_ends(&mut self, tight: &[bool]) {
        if let Some(skip) = self.skip {
            self.owner = self.grammar.start;
            let mut body = vec![skip, Symbol::Nonterminal(self.owner), skip];
            if !tight[self.owner as usize] {
                body.remove(0);
            }
            self.grammar.start = self.add(Role::Helper, vec![body]);
        }
    }

    fn bodies(&mut self, alternatives: &[Expr], skipping: Option<&[bool]>) -> Vec<Body> {
        let body = |expr| {
            let mut body = Vec::new();
            self.append(expr, skipping, &mut body);
            body
        };
        alternatives.iter().map(body).listed()
    }

    fn symbol(&mut self, expr: &Expr, skipping: Option<&[bool]>) -> Symbol {
        let mut body = Vec::new();
        self.append(expr, skipping, &mut body);
        self.sequence(body)
    }

    /// `skipping` is `None` where nothing is skipped, and else marks the tight rules.
    fn append(&mut self, expr: &Expr, skipping: Option<&[bool]>, body: &mut Body) {
        let skip = skipping.and(self.skip);
        if let Some(set) = self.set(expr) {
            body.push_all(skip);
            body.push(self.terminal(set));
            return;
        }
        match &expr.kind {
            ExprKind::Rule(id) => {
                body.push_all(skip.filter(|_| skipping.is_some_and(|tight| tight[*id])));
                body.push(Symbol::Nonterminal(*id as u32));
            }
            ExprKind::Literal { text, .. } if text.is_empty() => {}
            ExprKind::Literal { text, ignore_case } => {
                let letters = text
                    .chars()
                    .map(|c| self.terminal(TerminalSet::of_char(c, *ignore_case)))
                    .listed();
                body.push_all(skip);
                body.push(self.helper(Role::Literal, vec![letters]));
            }
            ExprKind::Sequence(items) => items
                .iter()
                .for_each(|item| self.append(item, skipping, body)),
            ExprKind::Choice(only) if only.len() == 1 => self.append(&only[0], skipping, body),
            ExprKind::Choice(alternatives) => {
                let bodies = self.bodies(alternatives, skipping);
                body.push(self.helper(Role::Helper, bodies));
            }
            ExprKind::Repeat { max: Some(0), .. } => {}
            ExprKind::Repeat { item, min, max } => {
                let item = self.symbol(item, skipping);
                self.repeat(item, *min, *max, body);
            }
            ExprKind::Not(excluded) => {
                let (any, excluded) = (
                    self.terminal(self.grammar.kind.all()),
                    self.symbol(excluded, None),
                );
                body.push_all(skip);
                body.push(self.defer(any, excluded, Purpose::Complement, expr.span));
            }
            ExprKind::Difference(kept, removed) => {
                let (kept, removed) = (self.symbol(kept, skipping), self.symbol(removed, skipping));
                body.push(self.defer(kept, removed, Purpose::Written, expr.span));
            }
            _ => body.push(self.terminal(TerminalSet::default())),
        }
    }

    /// The terminals of an expression that plainly matches just one.
    fn set(&mut self, expr: &Expr) -> Option<TerminalSet> {
        match &expr.kind {
            ExprKind::Literal { text, .. } if text.is_empty() => None,
            ExprKind::Literal { .. } | ExprKind::Set(_)
                if self.grammar.kind.vocabulary().is_some() =>
            {
                let words = super::words::matching(self.grammar.kind.vocabulary()?, expr);
                Some(words.unwrap_or_else(|error| {
                    if self.is_reachable && self.errors.last() != Some(&error) {
                        self.errors.push(error);
                    }
                    TerminalSet::default()
                }))
            }
            ExprKind::Literal { text, ignore_case } => {
                let mut chars = text.chars();
                let first = chars.next()?;
                chars
                    .next()
                    .is_none()
                    .then(|| TerminalSet::of_char(first, *ignore_case))
            }
            ExprKind::Set(set) => Some(set.clone()),
            ExprKind::Any => Some(self.grammar.kind.all()),
            ExprKind::Not(excluded) => self
                .set(excluded)
                .map(|set| self.grammar.kind.all().difference(&set)),
            ExprKind::Difference(kept, removed) => {
                Some(self.set(kept)?.difference(&self.set(removed)?))
            }
            ExprKind::Sequence(only) if only.len() == 1 => self.set(&only[0]),
            ExprKind::Choice(alternatives) => {
                let mut ranges = Vec::new();
                for alternative in alternatives {
                    ranges.extend_from_slice(self.set(alternative)?.ranges());
                }
                Some(TerminalSet::from_ranges(ranges))
            }
            _ => None,
        }
    }

    /// A nonterminal whose rules come once all that it depends on is lowered.
    fn defer(&mut self, kept: Symbol, removed: Symbol, purpose: Purpose, span: Span) -> Symbol {
        let role = if purpose == Purpose::Skip {
            Role::Skip
        } else {
            Role::Helper
        };
        let result = self.add(role, Vec::new());
        if self.is_reachable {
            self.differences.push(Difference {
                result,
                kept,
                removed,
                purpose,
                span,
            });
        }
        Symbol::Nonterminal(result)
    }

    pub(super) fn terminal(&mut self, set: TerminalSet) -> Symbol {
        let (id, is_new) = self.terminals.intern(&flat(set.ranges()));
        if is_new {
            self.grammar.terminals.push(set);
        }
        Symbol::Terminal(id)
    }

    pub(super) fn sequence(&mut self, body: Body) -> Symbol {
        match body[..] {
            [only] => only,
            _ => self.helper(Role::Helper, vec![body]),
        }
    }

    /// The one helper with these bodies, in which [`ITSELF`] may occur.
    pub(super) fn helper(&mut self, role: Role, mut bodies: Vec<Body>) -> Symbol {
        let mut key = vec![u32::from(role == Role::Literal)];
        for body in &bodies {
            key.push_all(body.iter().map(|symbol| symbol.code()).chain([NONE]));
        }
        let (index, is_new) = self.helper_keys.intern(&key);
        if is_new {
            let helper = Symbol::Nonterminal(self.roles.len() as u32);
            for body in &mut bodies {
                for symbol in body {
                    if *symbol == ITSELF {
                        *symbol = helper;
                    }
                }
            }
            self.add(role, bodies);
            self.helpers.push(helper);
        }
        self.helpers[index as usize]
    }

    pub(super) fn add(&mut self, role: Role, bodies: Vec<Body>) -> u32 {
        // Literals are spelled out before anything is printed, and need no name.
        let name = if role == Role::Literal {
            "".into()
        } else {
            self.namer.helper(&self.grammar, self.owner)
        };
        self.roles.push(role);
        self.grammar.add(name, self.owner, bodies)
    }
}
