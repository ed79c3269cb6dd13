//! Partition refinement: the coarsest grouping in which a block's members look alike.

use super::Interner;
use crate::base::Listed;

type Signature<'f> = &'f mut dyn FnMut(usize, &[u32], &mut Vec<u32>);

/// Returns each node's block. Two nodes share one only if their signatures are equal.
///
/// `signature` appends a description of a node in terms of the current blocks, and
/// `dependents[n]` lists the nodes whose signature mentions `n`. A node changes block
/// only when it is in the smaller part of a split, so O(log n) times.
pub(crate) fn refine(dependents: &[Vec<u32>], signature: Signature<'_>) -> Vec<u32> {
    let count = dependents.len();
    let mut partition = Partition {
        block: vec![0; count],
        members: vec![(0..count as u32).listed()],
        place: (0..count as u32).listed(),
    };
    let mut stale: Vec<u32> = (0..count as u32).listed();
    let mut is_stale = vec![false; count].into_boxed_slice();
    let mut key = Vec::new();
    while !stale.is_empty() {
        let mut signatures = Interner::default();
        let mut groups: Vec<Vec<u32>> = Vec::new();
        for node in stale.drain(..) {
            is_stale[node as usize] = false;
            key.clear();
            key.push(partition.block[node as usize]);
            signature(node as usize, &partition.block, &mut key);
            match signatures.intern(&key) {
                (_, true) => groups.push(vec![node]),
                (group, false) => groups[group as usize].push(node),
            }
        }
        // A stale node mentions a new block and any other does not, so the two always differ.
        for group in groups {
            for &moved in partition.split(group) {
                for &node in &dependents[moved as usize] {
                    if !is_stale[node as usize] {
                        is_stale[node as usize] = true;
                        stale.push(node);
                    }
                }
            }
        }
    }
    partition.block
}

struct Partition {
    block: Vec<u32>,
    members: Vec<Vec<u32>>,
    /// Each node's index among its block's members.
    place: Vec<u32>,
}

impl Partition {
    /// Parts `group` from the rest of its block. Returns the nodes that got a new number.
    fn split(&mut self, mut group: Vec<u32>) -> &[u32] {
        let block = self.block[group[0] as usize] as usize;
        let rest = &mut self.members[block];
        if rest.len() == group.len() {
            return &[];
        }
        for (index, &node) in group.iter().enumerate() {
            let place = std::mem::replace(&mut self.place[node as usize], index as u32);
            rest.swap_remove(place as usize);
            if let Some(&filler) = rest.get(place as usize) {
                self.place[filler as usize] = place;
            }
        }
        if rest.len() < group.len() {
            std::mem::swap(rest, &mut group);
        }
        let new_block = self.members.len();
        for &node in &group {
            self.block[node as usize] = new_block as u32;
        }
        self.members.push(group);
        &self.members[new_block]
    }
}
