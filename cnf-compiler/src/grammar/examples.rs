//! Short strings of a grammar, for messages to show.

use super::{Body, Grammar, Symbol};
use crate::base::TerminalSet;

/// An example with more terminals would help nobody.
const LONGEST: usize = 200;

impl Grammar {
    /// The terminals of a shortest string of `symbol`, unless it has none of at most `longest`.
    pub(crate) fn shortest_string(&self, symbol: Symbol, longest: usize) -> Option<Vec<u32>> {
        let shortest = self.shortest(&|_| 1);
        let (mut terminals, mut stack) = (Vec::new(), vec![symbol]);
        while let Some(symbol) = stack.pop() {
            match symbol {
                Symbol::Terminal(set) => terminals.push(self.terminal(set).ranges().first()?.0),
                Symbol::Nonterminal(id) => {
                    let best =
                        shortest[id as usize].filter(|best| best.length <= longest as u64)?;
                    if best.length > 0 {
                        stack.extend(self.rules[id as usize][best.alternative].iter().rev());
                    }
                }
            }
        }
        Some(terminals)
    }

    /// A shortest sentence in which the terminals of `run` stand next to each other.
    ///
    /// This is the intersection of Bar-Hillel, Perles and Shamir. State `i` of the automaton has
    /// read `i` terminals of the run, and the first and last states also loop on any terminal.
    pub(crate) fn shortest_sentence_with(&self, run: &[u32]) -> Option<Vec<u32>> {
        let states = run.len() as u32 + 1;
        let mut product = Self {
            rules: Vec::new(),
            terminals: Vec::new(),
            ..self.clone()
        };
        // Each symbol, and each proper prefix of a rule, has a nonterminal for each pair of states.
        let part = |item: usize, from: u32, to: u32| (item as u32 * states + from) * states + to;
        let size = (states * states) as usize;
        let codes = 2 * self.rules.len().max(self.terminals.len());
        product.rules.resize(codes * size, Vec::new());
        let add = |product: &mut Self, id: u32, body: Body| product.rules[id as usize].push(body);

        for (set, id) in self.terminals.iter().zip(0..) {
            let item = Symbol::Terminal(id).code() as usize;
            let mut moves = vec![(0, 0, set.clone()), (states - 1, states - 1, set.clone())];
            for (&terminal, from) in run
                .iter()
                .zip(0..)
                .filter(|&(&terminal, _)| set.contains(terminal))
            {
                moves.push((
                    from,
                    from + 1,
                    TerminalSet::from_ranges(vec![(terminal, terminal)]),
                ));
            }
            for (from, to, set) in moves {
                let terminal = Symbol::Terminal(product.terminals.len() as u32);
                product.terminals.push(set);
                add(&mut product, part(item, from, to), vec![terminal]);
            }
        }
        for (bodies, head) in self.rules.iter().zip(0..) {
            for body in bodies {
                let mut prefix = None;
                for length in 0..=body.len() {
                    let mut item = Symbol::Nonterminal(head).code() as usize;
                    if length < body.len() {
                        item = product.rules.len() / size;
                        product.rules.resize((item + 1) * size, Vec::new());
                    }
                    for from in 0..states {
                        let Some(prefix) = prefix else {
                            add(&mut product, part(item, from, from), Vec::new());
                            continue;
                        };
                        let last = body[length - 1].code() as usize;
                        for middle in from..states {
                            for to in middle..states {
                                let pair = [part(prefix, from, middle), part(last, middle, to)];
                                add(
                                    &mut product,
                                    part(item, from, to),
                                    pair.map(Symbol::Nonterminal).into(),
                                );
                            }
                        }
                    }
                    prefix = Some(item);
                }
            }
        }
        let start = part(
            Symbol::Nonterminal(self.start).code() as usize,
            0,
            states - 1,
        );
        product.shortest_string(Symbol::Nonterminal(start), LONGEST)
    }
}
