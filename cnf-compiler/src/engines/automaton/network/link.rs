//! Finishes a network, and reads it as a stack machine whose frames are its states.

use cnf_runtime::format::{ClassId, SymbolId};

use super::{Edge, Network, NetworkState, StateId, Unbuilt};
use crate::base::{Listed, PushAll, components, gather, reach};
use crate::engines::automaton::frames::{Call, Frame, FrameId, Frames, Read};

/// The derivative recurses over a chain of calls that read nothing, so that must have a bound.
const LONGEST_CHAIN: usize = 100;

/// An edge that is a call.
#[derive(Clone, Copy)]
struct Site {
    from: StateId,
    callee: SymbolId,
    then: StateId,
}

impl Network {
    /// Simplifies the calls, drops what is not in use, and merges equal states of different automata.
    pub(super) fn link(&mut self) -> Result<(), Unbuilt> {
        let start = self.entries[self.start];
        let is_used = reach(&self.graph(&|_| true), [start.0]);
        for (state, is_used) in self.states.iter_mut().zip(is_used) {
            if !is_used {
                state.edges = Vec::new();
            }
        }
        let sites = self.sites();
        if self.is_left_recursive(&sites) {
            return Err(Unbuilt::HiddenLeftRecursion);
        }
        let too_large = Unbuilt::TooLarge(self.owners[self.start]);
        self.make_tail_calls(&sites).ok_or(too_large)?;
        // No input holds a marker, so the states after one would be built in vain.
        let markers = self.classes.readable() as u32..self.classes.count as u32;
        if !markers.is_empty() {
            for (state, id) in self.states.iter_mut().zip(0..) {
                state.redirect(markers.clone(), StateId(id));
            }
        }

        let mut heads = vec![self.start];
        heads.push_all(sites.iter().map(|site| site.callee));
        let roots: Vec<StateId> = heads.iter().map(|&head| self.entries[head]).listed();
        let states = std::mem::replace(&mut self.states, vec![NetworkState::end()]);
        for (&head, entry) in heads
            .iter()
            .zip(self.add_minimal(states, &roots).ok_or(too_large)?)
        {
            self.entries[head] = entry;
        }
        Ok(())
    }

    fn sites(&self) -> Vec<Site> {
        let (first_call, mut sites) = (self.classes.count as u32, Vec::new());
        for (from, state) in self.states.iter().enumerate() {
            for edge in state.edges.iter().filter(|edge| edge.last >= first_call) {
                for letter in edge.first.max(first_call)..=edge.last {
                    sites.push(Site {
                        from: StateId::new(from),
                        callee: SymbolId(letter - first_call),
                        then: edge.next,
                    });
                }
            }
        }
        sites
    }

    /// Leads from each state along its edges, and into the callees of the calls that pass `enters`.
    fn graph(&self, enters: &dyn Fn(Site) -> bool) -> Vec<Vec<u32>> {
        let targets = |state: &NetworkState| state.edges.iter().map(|edge| edge.next.0).listed();
        let mut graph: Vec<Vec<u32>> = self.states.iter().map(targets).listed();
        for site in self.sites() {
            if self.entries[site.callee] != StateId::NONE && enters(site) {
                graph[site.from].push(self.entries[site.callee].0);
            }
        }
        graph
    }

    /// A very long chain of calls that read nothing counts too.
    fn is_left_recursive(&self, sites: &[Site]) -> bool {
        let mut callees = vec![Vec::new(); self.states.len()];
        for site in sites {
            callees[site.from].push(self.entries[site.callee].0);
        }
        let found = components(&callees);
        let mut chain = vec![0; callees.len()];
        for &state in &found.order {
            let state = state as usize;
            for &callee in &callees[state] {
                chain[state] = chain[state].max(chain[callee as usize] + 1);
            }
            if found.on_cycle[state] || chain[state] > LONGEST_CHAIN {
                return true;
            }
        }
        false
    }

    /// Ends the caller at each call whose callee can itself go on with all that would follow it.
    ///
    /// `E -> a ('+' E)*` becomes `E -> a ('+' E)?`, so that a long sum needs no stack.
    fn make_tail_calls(&mut self, sites: &[Site]) -> Option<()> {
        let within = self.graph(&|_| false);
        let mut finals = vec![Vec::new(); self.entries.len()];
        let mut absorbed = Vec::new();
        'sites: for &site in sites {
            if site.then == StateId::END || !self.states[site.then].is_final {
                continue;
            }
            if finals[site.callee].is_empty() {
                self.spend(within.len())?;
                let reached = reach(&within, [self.entries[site.callee].0]);
                let is_final = |&id: &StateId| reached[id] && self.states[id].is_final;
                finals[site.callee] = StateId::all(within.len()).filter(is_final).listed();
            }
            for &last in &finals[site.callee] {
                if !self.includes(last, site.then)? {
                    continue 'sites;
                }
            }
            absorbed.push(site);
        }
        for site in absorbed {
            let call = self.classes.count as u32 + site.callee.0;
            self.states[site.from].redirect(call..call + 1, StateId::END);
        }
        Some(())
    }

    /// NetworkState `i` is frame `i`. `END` needs no frame, which leaves its number to the bottom one.
    pub(in crate::engines::automaton) fn frames(&self) -> Frames<'static> {
        let frame = |state: StateId| match state {
            StateId::END => FrameId::NONE,
            _ => FrameId(state.0),
        };
        let mut frames = vec![Frame::default()];
        for state in &self.states[1..] {
            let read = |edge: &Edge| Read {
                classes: (edge.first..self.classes.count.min(edge.last as usize + 1) as u32)
                    .map(ClassId)
                    .listed(),
                next: frame(edge.next),
            };
            frames.push(Frame {
                rule: *self
                    .owners
                    .get(state.home.index())
                    .unwrap_or(&self.owners[self.start]),
                is_nullable: state.is_final,
                reads: state.edges.iter().map(read).listed(),
                ..Frame::default()
            });
        }

        let sites = self.sites();
        let graph = self.graph(&|_| true);
        let cycle_of = components(&graph).of;
        let mut nests = vec![0; graph.len()];
        for site in sites.iter().filter(|site| site.then != StateId::END) {
            nests[site.from] |=
                u64::from(cycle_of[site.from] == cycle_of[self.entries[site.callee]]);
        }
        let leads_to_nesting = gather(&graph, &nests);
        let open_cycle_of = components(&self.graph(&|site| self.states[site.then].is_final)).of;
        for Site { from, callee, then } in sites {
            let callee = self.entries[callee];
            // A callee that matches only the empty string adds nothing to the caller's own edges.
            if callee != StateId::END {
                frames[from].calls.push(Call {
                    callee: frame(callee),
                    then: frame(then),
                });
            }
            if then != StateId::END {
                let then = &mut frames[then];
                then.embeds |= leads_to_nesting[callee] != 0;
                then.is_optional_tail |=
                    then.is_nullable && open_cycle_of[from] == open_cycle_of[callee];
            }
        }
        Frames::new(frames, frame(self.entries[self.start]), self.classes.count)
    }
}
