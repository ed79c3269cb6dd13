//! The tables of `cnf()` and `sentences()`.

use cnf_runtime::format::SymbolId;
use cnf_runtime::format::cnf::{Body, CnfData, CnfProduction};

use super::alphabet;
use crate::base::Interner;
use crate::base::classes::Classes;
use crate::grammar::{Indexed, Symbol};

pub(crate) fn build(cnf: &Indexed<'_>) -> CnfData {
    let grammar = cnf.grammar;
    let spelling = grammar.spelling();
    let mut data = CnfData {
        alphabet: alphabet::alphabet(grammar, &Classes::new(&[])),
        ..CnfData::default()
    };
    let mut used_sets = Interner::default();
    for (head, &id) in cnf.originals.iter().enumerate() {
        data.names
            .push(spelling.of(Symbol::Nonterminal(id)).to_owned());
        for body in grammar.alternatives(id) {
            let body = match *body {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    Body::Pair(cnf.index_of[left as usize], cnf.index_of[right as usize])
                }
                [terminal @ Symbol::Terminal(set)] => {
                    let (number, is_new) = used_sets.intern(&[set]);
                    if is_new {
                        data.spellings.push(spelling.of(terminal).to_owned());
                        data.sets.push(grammar.terminal(set).records());
                    }
                    Body::Terminal(number)
                }
                _ => Body::Empty,
            };
            data.productions
                .push(CnfProduction::new(SymbolId::new(head), body));
        }
    }
    data
}
