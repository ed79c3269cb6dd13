//! Gives each kind of operand a nonterminal that allows only the operators that fit there.
//!
//! Without loose prefix or postfix operators, the result is the textbook's chain of one
//! nonterminal for each level. Each such operator can add another chain.

use super::Run;
use crate::base::diagnostic::Diagnostic;
use crate::base::{Interner, NONE, PushAll};
use crate::front::syntax::precedence::Associativity;
use crate::front::syntax::{Definition, Expr, ExprKind, Shown};

/// Pairs of a kind of operand and a run that it allows. They can be cubic in the number of levels.
const MOST_CHOICES: usize = 200_000;

/// A run with the kinds of its operands, which are `NONE` where it is closed.
struct Operator {
    run: usize,
    left: u32,
    right: u32,
}

/// A kind of operand is two bounds: the operators down its left edge have levels below the
/// first, and those down its right edge below the second. Kind 0 is the rule itself.
struct Operands<'r> {
    runs: &'r [Run],
    kinds: Interner,
    operators: Interner,
}

/// A prefix of the list of operators that some kind allows. Kinds share it, as a trie does.
#[derive(Clone, Copy)]
struct Prefix {
    shorter: u32,
    last: u32,
    /// How many kinds and longer prefixes build on it.
    uses: u32,
    definition: Option<usize>,
}

/// Replaces the alternatives of `rule`. If it `is_node`, it stays a node of trees, as a root must.
pub(super) fn define(
    definitions: &mut Vec<Definition>,
    rule: usize,
    runs: &[Run],
    is_node: bool,
) -> Result<(), Diagnostic> {
    let (name, span) = (definitions[rule].name.clone(), definitions[rule].span);
    let mut operands = Operands {
        runs,
        kinds: Interner::default(),
        operators: Interner::default(),
    };
    let Some(lists) = operands.explore() else {
        let message = format!("`{name}` has too many levels of precedence");
        let help = "each prefix or postfix level among the infix ones multiplies its size; merge some levels";
        return Err(Diagnostic::error(span, message).with_help(help));
    };
    let part = |shown| Definition {
        shown,
        ..Definition::new(&name, span, Vec::new())
    };
    let call = |id| Expr::new(ExprKind::Rule(id), span);

    let first_operator = definitions.len();
    let operator_count = operands.operators.len();
    definitions.resize(first_operator + operator_count, part(Shown::Inlined));
    let (mut prefixes, ends) = share_prefixes(&lists[usize::from(is_node)..]);
    for index in 0..prefixes.len() {
        if prefixes[index].uses < 2 {
            continue;
        }
        let mut choices = Vec::new();
        let mut at = index as u32;
        while let Some(prefix) = prefixes.get(at as usize) {
            choices.push(call(
                prefix
                    .definition
                    .unwrap_or(first_operator + prefix.last as usize),
            ));
            at = if prefix.definition.is_some() {
                NONE
            } else {
                prefix.shorter
            };
        }
        choices.reverse();
        let id = match choices[..] {
            _ if !is_node && index as u32 == ends[0] => rule,
            [
                Expr {
                    kind: ExprKind::Rule(only),
                    ..
                },
            ] => {
                prefixes[index].definition = Some(only);
                continue;
            }
            _ => {
                definitions.push(part(Shown::Inlined));
                definitions.len() - 1
            }
        };
        (definitions[id].alternatives, definitions[id].shown) = (choices, Shown::Inlined);
        prefixes[index].definition = Some(id);
    }

    // A kind that allows nothing arises only where the rule derives nothing, so the rule serves for it.
    let mut kinds = vec![rule; usize::from(is_node)];
    kinds.push_all(ends.iter().map(|&end| {
        prefixes
            .get(end as usize)
            .and_then(|end| end.definition)
            .unwrap_or(rule)
    }));
    for operator in 0..operator_count {
        operands.write(
            &[operator as u32],
            &kinds,
            &mut definitions[first_operator + operator],
        );
    }
    if is_node {
        operands.write(&lists[0], &kinds, &mut definitions[rule]);
    }
    Ok(())
}

/// Gives the trie, shorter prefixes first, and each list's place in it, which is `NONE` if it is empty.
fn share_prefixes(lists: &[Vec<u32>]) -> (Vec<Prefix>, Vec<u32>) {
    let mut numbers = Interner::default();
    let (mut prefixes, mut ends): (Vec<Prefix>, _) = (Vec::new(), Vec::new());
    for list in lists {
        let mut shorter = NONE;
        for &last in list {
            let (longer, is_new) = numbers.intern(&[shorter, last]);
            if is_new {
                prefixes.push(Prefix {
                    shorter,
                    last,
                    uses: 0,
                    definition: None,
                });
                if shorter != NONE {
                    prefixes[shorter as usize].uses += 1;
                }
            }
            shorter = longer;
        }
        if shorter != NONE {
            // A whole list always needs a name.
            prefixes[shorter as usize].uses += 2;
        }
        ends.push(shorter);
    }
    (prefixes, ends)
}

impl Operands<'_> {
    /// For each kind that the rule leads to, its operators in the order written.
    fn explore(&mut self) -> Option<Vec<Vec<u32>>> {
        self.kind(NONE, NONE);
        let mut lists = Vec::new();
        while lists.len() < self.kinds.len() {
            if lists.len() * self.runs.len() > MOST_CHOICES {
                return None;
            }
            let bounds = self.kinds.get(lists.len() as u32);
            let (left_bound, right_bound) = (bounds[0], bounds[1]);
            let mut list = Vec::new();
            for (index, run) in self.runs.iter().enumerate() {
                if run.is_left_open && run.level >= left_bound
                    || run.is_right_open && run.level >= right_bound
                {
                    continue;
                }
                let bound = |side| run.level + u32::from(run.associativity == side);
                let (mut left, mut right) = (NONE, NONE);
                if run.is_left_open {
                    left = self.kind(left_bound, bound(Associativity::Left));
                }
                if run.is_right_open {
                    right = self.kind(bound(Associativity::Right), right_bound);
                }
                list.push(self.operators.intern(&[index as u32, left, right]).0);
            }
            lists.push(list);
        }
        Some(lists)
    }

    /// Lowers the bounds as far as changes nothing, so that equal kinds get one number.
    fn kind(&mut self, left_bound: u32, right_bound: u32) -> u32 {
        let (mut left, mut right) = (0, 0);
        for run in self.runs {
            let fits_left = !run.is_left_open || run.level < left_bound;
            let fits_right = !run.is_right_open || run.level < right_bound;
            if fits_left && fits_right && run.is_left_open && run.level >= left {
                left = run.level + 1;
            }
            if fits_left && fits_right && run.is_right_open && run.level >= right {
                right = run.level + 1;
            }
        }
        self.kinds.intern(&[left, right]).0
    }

    /// Makes `definition` a node with the forms of these operators. `kinds[0]` is the written rule.
    fn write(&self, operators: &[u32], kinds: &[usize], definition: &mut Definition) {
        let mut alternatives = Vec::new();
        definition.alternatives.clear();
        for &operator in operators {
            let Operator { run, left, right } = self.operator(operator);
            for (alternative, form) in &self.runs[run].forms {
                let mut items = form.items.clone();
                if let (Some(&kind), Some(first)) = (kinds.get(left as usize), items.first_mut()) {
                    first.kind = ExprKind::Rule(kind);
                }
                if let (Some(&kind), Some(last)) = (kinds.get(right as usize), items.last_mut()) {
                    last.kind = ExprKind::Rule(kind);
                }
                definition
                    .alternatives
                    .push(Expr::new(ExprKind::Sequence(items), definition.span));
                alternatives.push(*alternative as u32);
            }
        }
        definition.shown = Shown::As {
            rule: kinds[0],
            alternatives,
        };
    }

    fn operator(&self, number: u32) -> Operator {
        let key = self.operators.get(number);
        Operator {
            run: key[0] as usize,
            left: key[1],
            right: key[2],
        }
    }
}
