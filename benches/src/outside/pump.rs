//! Makes a long sentence of a short one, by repeating a part of it.

use std::fmt;
use std::ops::Range;

use cnf_conformance::Kept;
use cnf_grammar::Limits;

/// How many parts of one sentence to try, longest first.
const TRIES: usize = 40;

pub struct Pump<'s> {
    sentence: &'s [u8],
    part: Range<usize>,
}

impl Pump<'_> {
    /// `size` is that of the repeated text, near enough. Ten times the size has ten times the parts.
    pub fn to_size(&self, size: usize) -> Vec<u8> {
        self.repeated(size / super::PUMPED_BYTES * super::PUMPED_BYTES.div_ceil(self.part.len()))
    }

    fn repeated(&self, times: usize) -> Vec<u8> {
        let (Range { start, end }, text) = (self.part.clone(), self.sentence);
        [
            &text[..start],
            &text[start..end].repeat(times),
            &text[end..],
        ]
        .concat()
    }
}

impl fmt::Display for Pump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = &self.sentence[self.part.clone()];
        let shown = String::from_utf8_lossy(&part[..part.len().min(60)]);
        write!(f, "{} bytes that begin {shown:?}", part.len())
    }
}

/// At most `count`, each from another sentence, longest first. A part runs from the start or the
/// end of a node to the same of a sibling, or else is the whole sentence.
pub fn find<'s>(kept: &Kept, sentences: &'s [Vec<u8>], count: usize) -> Vec<Pump<'s>> {
    let mut sentences = Vec::from_iter(
        sentences
            .iter()
            .filter(|sentence| sentence.len() <= super::PUMPED_BYTES),
    );
    sentences.sort_by_key(|sentence| std::cmp::Reverse(sentence.len()));
    let (loaded, rules) = (kept.compiled.load(), [(); 1 << 16]);
    let pump_of = |sentence: &'s Vec<u8>| {
        let tree = (loaded.trees)
            .tree(&|| Ok(()), &rules, &sentence[..], Limits::new())
            .ok()?;
        let mut parts = Vec::from_iter(std::iter::once(0..sentence.len()));
        let below = tree.root().descendants().filter_map(|child| child.node());
        for node in below.chain([tree.root()]) {
            let spans = Vec::from_iter(node.nodes().map(|child| child.span()));
            if let [first, .., last] = &spans[..] {
                parts.extend([first.start..last.start, first.end..last.end]);
            }
            parts.extend(spans.windows(2).map(|pair| pair[0].start..pair[1].start));
            parts.push(node.span());
        }
        parts.sort_by_key(|part| (std::cmp::Reverse(part.len()), part.start));
        parts.dedup();
        parts.retain(|part| !part.is_empty());
        // The longest parts seldom repeat in a deep tree, so the tries are spread over all lengths.
        let spread = parts.iter().skip(TRIES).step_by(1 + parts.len() / TRIES);
        let mut pumps = (parts.iter().take(TRIES).chain(spread)).map(|part| Pump {
            sentence,
            part: part.clone(),
        });
        pumps.find(|pump| {
            [2, 17]
                .iter()
                .all(|&times| kept.compiled.check(&pump.repeated(times)).is_ok())
        })
    };
    sentences
        .into_iter()
        .take(10 * count)
        .filter_map(pump_of)
        .take(count)
        .collect()
}
