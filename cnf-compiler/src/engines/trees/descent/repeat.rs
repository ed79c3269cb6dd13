//! Repetition: one more item first, and no empty item that the count can do without.

use cnf_runtime::format::trees::Exit;

use super::program::{Facts, ProcedureId, Program, Term, TermId};

/// Counts up to this are written out. Larger ones are built by doubling, in O(log n) terms.
const WRITTEN_OUT: u32 = 16;

/// The largest size of all the copies of an item together. Beyond it they are calls.
const COPIED: usize = 256;

/// The exit of a block of items that has read them all.
const FULL: Exit = Exit(1);

/// The two things that can stand at each place of a count.
#[derive(Clone, Copy)]
struct Filling {
    /// It always reads something.
    item: TermId,
    /// Takes each place that is left once the items stop.
    padding: TermId,
}

impl Program {
    pub(super) fn repeat(
        &mut self,
        mut item: TermId,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    ) -> TermId {
        let copies = max.unwrap_or(min + 1) as usize;
        if copies > 1
            && copies.saturating_mul(self.facts(item).size) > COPIED
            && self.facts(item).size > 1
        {
            item = self.share(item);
        }
        if max == Some(min) {
            return self.exactly(item, min);
        }
        let mut filling = Filling {
            item: self.non_empty(item),
            padding: TermId::EMPTY,
        };
        let optional = match max {
            None => self.star(item, is_lazy),
            Some(max) => self.fill(filling, max - min, TermId::EMPTY),
        };
        if self.facts(item).is_nullable {
            filling.padding = self.only_empty(item);
            return self.fill(filling, min, optional);
        }
        let mandatory = self.exactly(item, min);
        self.sequence(&[mandatory, optional])
    }

    fn exactly(&mut self, mut item: TermId, mut count: u32) -> TermId {
        let mut items = Vec::new();
        while count > WRITTEN_OUT && item != TermId::EMPTY {
            items.resize(items.len() + (count % WRITTEN_OUT) as usize, item);
            let block = self.sequence(&[item; WRITTEN_OUT as usize]);
            (item, count) = (self.share(block), count / WRITTEN_OUT);
        }
        items.resize(items.len() + count.min(WRITTEN_OUT) as usize, item);
        self.sequence(&items)
    }

    /// Fills `count` places, and goes on with `if_full` if items took them all.
    fn fill(&mut self, filling: Filling, count: u32, if_full: TermId) -> TermId {
        if count <= WRITTEN_OUT {
            return (1..=count).fold(if_full, |rest, places| self.one_more(filling, places, rest));
        }
        // The first item stands apart, so that the blocks come after something has been read.
        let mut covered = (count - 1) % WRITTEN_OUT;
        let mut rest = self.fill(filling, covered, if_full);
        let (mut block, mut size) = (ProcedureId::NONE, WRITTEN_OUT);
        while covered < count - 1 {
            block = self.block(filling, block, size);
            if (count - 1) & size != 0 {
                let stopped = self.exactly(filling.padding, covered);
                rest = self.add(Term::Branch(block, vec![stopped, rest]));
                covered += size;
            }
            size *= 2;
        }
        self.one_more(filling, count, rest)
    }

    /// An item and then `rest`, or else padding for all the places.
    fn one_more(&mut self, filling: Filling, places: u32, rest: TermId) -> TermId {
        let more = self.sequence(&[filling.item, rest]);
        let stopped = self.exactly(filling.padding, places);
        self.choice(&[more, stopped])
    }

    /// A procedure that fills `size` places, by way of one for `half` of them if there is one.
    fn block(&mut self, filling: Filling, half: ProcedureId, size: u32) -> ProcedureId {
        let block = self.declare(Facts {
            has_operand: self.facts(filling.item).has_operand,
            ..Facts::of_rule(true, u64::MAX)
        });
        let full = self.add(Term::Return(block, FULL));
        self.procedures[block].body = if half == ProcedureId::NONE {
            self.fill(filling, size, full)
        } else {
            let second = self.add(Term::Branch(half, vec![TermId::EMPTY, full]));
            let stopped = self.exactly(filling.padding, size / 2);
            self.add(Term::Branch(half, vec![stopped, second]))
        };
        block
    }
}
