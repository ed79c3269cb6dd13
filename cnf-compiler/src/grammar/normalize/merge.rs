//! Afterwards, no two nonterminals besides the start symbol have the same rules up to renaming.

use crate::base::{Interner, NONE, refine};
use crate::grammar::{Grammar, Symbol, remove_duplicates};

pub(super) fn run(grammar: &mut Grammar) {
    let mut shapes = Interner::default();
    let (mut shape, mut own_shapes) = (Vec::new(), Vec::new());
    let blocks = refine(&grammar.users(), &mut |head, blocks, signature| {
        own_shapes.clear();
        for body in &grammar.rules[head] {
            shape.clear();
            for symbol in body {
                shape.push(match *symbol {
                    Symbol::Nonterminal(id) => Symbol::Nonterminal(blocks[id as usize]).code(),
                    terminal => terminal.code(),
                });
            }
            own_shapes.push(shapes.intern(&shape).0);
        }
        own_shapes.sort_unstable();
        own_shapes.dedup();
        signature.push(u32::from(head as u32 == grammar.start));
        signature.extend_from_slice(&own_shapes);
    });

    // The lowest number stands for its block, so that written names win over helpers'.
    let mut leaders = vec![NONE; blocks.len()];
    for (id, &block) in blocks.iter().enumerate().rev() {
        leaders[block as usize] = id as u32;
    }
    for (head, bodies) in grammar.rules.iter_mut().enumerate() {
        if leaders[blocks[head] as usize] != head as u32 {
            bodies.clear();
        }
        for symbol in bodies.iter_mut().flatten() {
            if let Symbol::Nonterminal(id) = symbol {
                *id = leaders[blocks[*id as usize] as usize];
            }
        }
        remove_duplicates(bodies);
    }
}
