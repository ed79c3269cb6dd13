//! Afterwards, no right side has more than two symbols.

use super::TooLarge;
use crate::base::{Interner, Listed, flat};
use crate::grammar::{Body, Grammar, Namer, Symbol, remove_duplicates};

/// How long rules are split. It decides the size of the CNF, and no one way always wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Split {
    /// `A -> B C D` becomes `A -> B A_1; A_1 -> C D`, as in most textbooks.
    Suffixes,
    /// `A -> B C D` becomes `A -> A_1 D; A_1 -> B C`.
    Prefixes,
    /// Like `Suffixes`, but a name's long rules that begin alike share one helper.
    Factor,
}

pub(super) fn run(grammar: &mut Grammar, split: Split) -> Result<(), TooLarge> {
    let mut symbols = 0;
    for (head, bodies) in grammar.rules.iter().enumerate() {
        symbols += bodies
            .iter()
            .map(|body| body.len().saturating_sub(1))
            .sum::<usize>();
        TooLarge::check(symbols, grammar, head)?;
    }
    let mut helpers = Helpers {
        namer: Namer::new(grammar),
        known: Interner::default(),
        first: grammar.rules.len() as u32,
    };
    for head in 0..grammar.rules.len() {
        if grammar.rules[head].iter().all(|body| body.len() <= 2) {
            continue;
        }
        let bodies = std::mem::take(&mut grammar.rules[head]);
        let mut helper = |bodies: Vec<Body>| helpers.get(grammar, head as u32, bodies);
        grammar.rules[head] = match split {
            Split::Factor => factor(&bodies, &mut helper),
            Split::Suffixes => bodies
                .into_iter()
                .map(|body| fold_suffixes(body, &mut helper))
                .listed(),
            Split::Prefixes => bodies
                .into_iter()
                .map(|body| fold_prefixes(body, &mut helper))
                .listed(),
        };
    }
    Ok(())
}

type Helper<'h> = &'h mut dyn FnMut(Vec<Body>) -> Symbol;

fn fold_suffixes(mut body: Body, helper: Helper<'_>) -> Body {
    while body.len() > 2 {
        let pair = body.split_off(body.len() - 2);
        body.push(helper(vec![pair]));
    }
    body
}

fn fold_prefixes(body: Body, helper: Helper<'_>) -> Body {
    match body[..] {
        [first, ref middle @ .., last] => {
            vec![
                middle
                    .iter()
                    .fold(first, |prefix, &next| helper(vec![vec![prefix, next]])),
                last,
            ]
        }
        _ => body,
    }
}

/// Builds a trie of the long bodies from the root down, then names its nodes from the leaves up.
fn factor(bodies: &[Body], helper: Helper<'_>) -> Vec<Body> {
    enum Branch<'b> {
        Short(&'b [Symbol]),
        Long(Symbol, usize),
    }
    let mut tails: Vec<Vec<&[Symbol]>> = vec![bodies.iter().map(Vec::as_slice).listed()];
    let mut nodes: Vec<Vec<Branch<'_>>> = Vec::new();
    let mut edges = Interner::default();
    while let Some(own) = tails.get_mut(nodes.len()) {
        let mut branches = Vec::new();
        for tail in std::mem::take(own) {
            if tail.len() <= 2 {
                branches.push(Branch::Short(tail));
                continue;
            }
            let (edge, is_new) = edges.intern(&[nodes.len() as u32, tail[0].code()]);
            let child = edge as usize + 1;
            if is_new {
                tails.push(Vec::new());
                branches.push(Branch::Long(tail[0], child));
            }
            tails[child].push(&tail[1..]);
        }
        nodes.push(branches);
    }
    let mut built: Vec<Vec<Body>> = vec![Vec::new(); nodes.len()];
    for (node, branches) in nodes.iter().enumerate().rev() {
        let body = |branch: &Branch<'_>| match *branch {
            Branch::Short(tail) => tail.to_vec(),
            Branch::Long(first, child) => vec![first, helper(std::mem::take(&mut built[child]))],
        };
        built[node] = branches.iter().map(body).listed();
    }
    built.swap_remove(0)
}

/// Shares one helper among all uses of the same pairs.
struct Helpers {
    namer: Namer,
    known: Interner,
    first: u32,
}

impl Helpers {
    fn get(&mut self, grammar: &mut Grammar, parent: u32, mut pairs: Vec<Body>) -> Symbol {
        remove_duplicates(&mut pairs);
        let mut codes: Vec<(u32, u32)> = pairs
            .iter()
            .map(|pair| (pair[0].code(), pair[1].code()))
            .listed();
        codes.sort_unstable();
        let (index, is_new) = self.known.intern(&flat(&codes));
        if is_new {
            grammar.add(self.namer.helper(grammar, parent), parent, pairs);
        }
        Symbol::Nonterminal(self.first + index)
    }
}
