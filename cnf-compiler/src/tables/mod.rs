//! Writes the byte strings that cnf-runtime reads. Each module mirrors one reader there.

pub(crate) mod automaton;
mod blob;
pub(crate) mod cnf;
pub(crate) mod cyk;
mod indexed;
mod runs;
pub(crate) mod trees;

use cnf_runtime::__private::lookahead;
pub(crate) use indexed::Indexed;

fn lookahead_mask(classes: &[u32]) -> u64 {
    classes
        .iter()
        .fold(0, |mask, &class| mask | lookahead::bit(class))
}

fn halves(mask: u64) -> [u32; 2] {
    [mask as u32, (mask >> 32) as u32]
}
