//! Decides which uses of a nonterminal are inlined, and which are calls.
//!
//! Inlining must leave only cycles that a finite automaton can follow: those that recurse only on
//! the left, or only on the right. A use at the far left of its own cycle is never made a call,
//! since the network could not then tell how many calls to open.

use cnf_runtime::format::SymbolId;

use crate::base::{Listed, components};
use crate::grammar::{Grammar, Symbol};

#[derive(Clone, Copy)]
pub(super) enum Element {
    Terminal(u32),
    Inline(SymbolId),
    Call(SymbolId),
}

pub(super) struct Plan {
    pub(super) rules: Vec<Vec<Vec<Element>>>,
    pub(super) nullable: Vec<bool>,
    /// For each nonterminal, the written rule to blame.
    pub(super) owners: Vec<u32>,
    /// The nonterminals that inline each other. Each group inlines only itself and earlier ones.
    pub(super) groups: Vec<Vec<SymbolId>>,
    pub(super) cycles: Cycles,
    /// Whether a nonterminal needs an automaton, because more than its own group inlines it.
    pub(super) is_needed: Vec<bool>,
}

/// The strongly connected components of inlining.
#[derive(Default)]
pub(super) struct Cycles {
    /// Each nonterminal's component.
    pub(super) of: Vec<u32>,
    /// For each component, whether it inlines itself after the first place of some rule.
    pub(super) after_first: Vec<bool>,
    /// The same, before the last place.
    before_last: Vec<bool>,
}

impl Cycles {
    fn nests(&self, symbol: SymbolId) -> bool {
        let cycle = self.of[symbol] as usize;
        self.after_first[cycle] && self.before_last[cycle]
    }
}

/// Where an item stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    is_first: bool,
    is_last: bool,
}

impl Plan {
    /// `grammar` has no useless rules. Returns `None` if the budget runs out.
    pub(super) fn new(grammar: &Grammar, budget: &mut isize) -> Option<Self> {
        let item = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(set) => Element::Terminal(set),
            Symbol::Nonterminal(id) => Element::Inline(SymbolId(id)),
        };
        let mut plan = Self {
            rules: vec![Vec::new(); grammar.rules.len()],
            nullable: grammar.nullable_marks(),
            owners: grammar.owners.clone(),
            groups: Vec::new(),
            cycles: Cycles::default(),
            is_needed: Vec::new(),
        };
        let mut size = 0;
        for (bodies, rules) in grammar.rules.iter().zip(&mut plan.rules) {
            for body in bodies {
                size += 1 + body.len() as isize;
                rules.push(body.iter().map(item).listed());
            }
        }
        plan.find_cycles();
        plan.call_enclosed();
        let order = plan.outermost_first(SymbolId(grammar.start));
        loop {
            *budget -= 12 * size;
            if *budget < 0 {
                return None;
            }
            plan.find_cycles();
            if !plan.untangle(&order) {
                break;
            }
        }
        plan.find_groups(&order);
        Some(plan)
    }

    /// Shows `visit` each item, with its rule's head.
    pub(super) fn each_item(&self, visit: &mut dyn FnMut(SymbolId, Place, Element)) {
        for (head, bodies) in self.rules.iter().enumerate() {
            for body in bodies {
                let mut place = 0;
                while place < body.len() {
                    let (is_first, is_last) = (place == 0, place + 1 == body.len());
                    visit(
                        SymbolId::new(head),
                        Place { is_first, is_last },
                        body.as_slice()[place],
                    );
                    place += 1;
                }
            }
        }
    }

    fn find_cycles(&mut self) {
        let mut inlined = vec![Vec::new(); self.rules.len()];
        self.each_item(&mut |head, _, item| {
            if let Element::Inline(used) = item {
                inlined[head].push(used.0);
            }
        });
        let mut cycles = Cycles {
            of: components(&inlined).of,
            after_first: vec![false; inlined.len()],
            before_last: vec![false; inlined.len()],
        };
        self.each_item(&mut |head, place, item| {
            if matches!(item, Element::Inline(used) if cycles.of[used] == cycles.of[head]) {
                cycles.after_first[cycles.of[head] as usize] |= !place.is_first;
                cycles.before_last[cycles.of[head] as usize] |= !place.is_last;
            }
        });
        self.cycles = cycles;
    }

    /// Calls what nests: from outside its cycle, and from inside where text must lie on both sides.
    ///
    /// If nothing else uses what is enclosed, the call takes in the brackets too. It then ends at
    /// the closing one, where the automaton would else have to pop after each item of a list.
    fn call_enclosed(&mut self) {
        let mut uses = vec![0; self.rules.len()];
        self.each_item(&mut |head, _, item| match item {
            Element::Inline(used) if used != head => uses[used] += 1,
            _ => {}
        });
        let is_solid =
            |item: &Element| !matches!(item, Element::Inline(used) if self.nullable[*used]);
        let (count, mut bracketed) = (self.rules.len(), Vec::new());
        for (head, bodies) in self.rules.iter_mut().enumerate() {
            let recurses = |item: &Element| matches!(item, Element::Inline(used) if self.cycles.of[*used] == self.cycles.of[head]);
            for body in bodies {
                let first = body.iter().position(is_solid).unwrap_or(body.len());
                let last = body.iter().rposition(is_solid).unwrap_or(0);
                let recurses_once = body.iter().filter(|item| recurses(item)).count() == 1;
                let mut takes_brackets = false;
                for (place, item) in body.iter_mut().enumerate() {
                    let Element::Inline(used) = *item else {
                        continue;
                    };
                    let is_enclosed = first < place && place < last;
                    if recurses(item)
                        && is_enclosed
                        && recurses_once
                        && uses[used] == 1
                        && used.index() != head
                    {
                        takes_brackets = true;
                    } else if self.cycles.nests(used) && (is_enclosed || !recurses(item)) {
                        *item = Element::Call(used);
                    }
                }
                if takes_brackets {
                    let call = Element::Call(SymbolId::new(count + bracketed.len()));
                    bracketed.push(vec![std::mem::replace(body, vec![call])]);
                    self.owners.push(self.owners[head]);
                }
            }
        }
        self.rules.append(&mut bracketed);
        self.nullable.resize(self.rules.len(), false);
    }

    /// Picks one more nonterminal to call in each cycle that needs it, and says whether any did.
    ///
    /// A cycle needs it if it still nests. It also does if it both inlines and calls the same
    /// member, as in `S -> i S | i S e S`, where only two calls can share their beginning.
    /// Picking the outermost member leaves the levels of precedence below it inlined.
    fn untangle(&mut self, order: &[SymbolId]) -> bool {
        let (cycle_of, count) = (&self.cycles.of, self.rules.len());
        let (mut is_inlined, mut is_called) = (vec![false; count], vec![false; count]);
        self.each_item(&mut |head, place, item| match item {
            Element::Inline(used) if cycle_of[used] == cycle_of[head] => {
                is_inlined[used] |= !place.is_first
            }
            Element::Call(used) if cycle_of[used] == cycle_of[head] => is_called[used] = true,
            _ => {}
        });
        let mut picked = vec![SymbolId::NONE; count];
        for &symbol in order.iter().rev() {
            if is_inlined[symbol] && (is_called[symbol] || self.cycles.nests(symbol)) {
                picked[cycle_of[symbol] as usize] = symbol;
            }
        }
        let mut has_changed = false;
        for (head, bodies) in self.rules.iter_mut().enumerate() {
            for body in bodies {
                for (place, item) in body.iter_mut().enumerate() {
                    let Element::Inline(used) = *item else {
                        continue;
                    };
                    let picked = picked[cycle_of[used] as usize];
                    // Copies of such a cycle would hide that their frames are alike.
                    let is_outside = cycle_of[used] != cycle_of[head];
                    if (is_outside && picked != SymbolId::NONE) || (place > 0 && used == picked) {
                        (*item, has_changed) = (Element::Call(used), true);
                    }
                }
            }
        }
        has_changed
    }

    /// The nonterminals in use, breadth first.
    fn outermost_first(&self, start: SymbolId) -> Vec<SymbolId> {
        let (mut order, mut done) = (vec![start], 0);
        let mut is_listed = vec![false; self.rules.len()];
        is_listed[start] = true;
        while let Some(&head) = order.get(done) {
            done += 1;
            for body in &self.rules[head] {
                for item in body {
                    if let Element::Inline(used) | Element::Call(used) = *item
                        && !std::mem::replace(&mut is_listed[used], true)
                    {
                        order.push(used);
                    }
                }
            }
        }
        order
    }

    fn find_groups(&mut self, order: &[SymbolId]) {
        let cycle_of = &self.cycles.of;
        let mut is_needed = vec![false; self.rules.len()];
        is_needed[order[0]] = true;
        self.each_item(&mut |head, _, item| match item {
            Element::Inline(used) => is_needed[used] |= cycle_of[used] != cycle_of[head],
            Element::Call(used) => is_needed[used] = true,
            Element::Terminal(_) => {}
        });
        self.is_needed = is_needed;
        self.groups = vec![Vec::new(); self.rules.len()];
        for &symbol in order {
            self.groups[cycle_of[symbol] as usize].push(symbol);
        }
        self.groups.retain(|group| !group.is_empty());
        for group in &mut self.groups {
            group.sort_unstable();
        }
    }
}
