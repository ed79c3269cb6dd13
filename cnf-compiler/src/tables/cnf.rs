//! The tables of `cnf()` and `sentences()`.

use super::Indexed;
use super::blob::Blob;
use crate::Symbol;
use crate::support::Interner;

pub(crate) fn write(cnf: &Indexed<'_>) -> Vec<u8> {
    let grammar = cnf.grammar;
    let spelling = grammar.spelling();
    let (mut used, mut terminals, mut rules) = (Interner::default(), Vec::new(), Vec::new());
    for (&id, head) in cnf.originals.iter().zip(0..) {
        for body in grammar.alternatives(id) {
            rules.extend_from_slice(&match *body {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => [
                    head,
                    cnf.index_of[left as usize],
                    cnf.index_of[right as usize],
                ],
                [Symbol::Terminal(set)] => {
                    let (number, is_new) = used.intern(&[set]);
                    terminals.extend(is_new.then_some(set));
                    [head, 0, number + 1]
                }
                _ => [head, 0, 0],
            });
        }
    }
    let mut blob = Blob::default();
    blob.strings(
        &cnf.originals
            .iter()
            .map(|&id| spelling.of(Symbol::Nonterminal(id)))
            .collect::<Vec<_>>(),
    );
    blob.strings(
        &terminals
            .iter()
            .map(|&set| spelling.of(Symbol::Terminal(set)))
            .collect::<Vec<_>>(),
    );
    blob.numbers(&rules);
    blob.sets(
        &terminals
            .iter()
            .map(|&set| grammar.terminal(set))
            .collect::<Vec<_>>(),
    );
    blob.vocabulary(grammar);
    blob.0
}
