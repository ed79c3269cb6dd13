//! Random inputs for a model, made without the product.

use crate::model::{Item, Model, Random};
use crate::oracle::LONGEST;

/// After this many rules, a derivation heads for its end.
const FUEL: usize = 30;

impl Model {
    /// A random sentence over `alphabet`, cut short where the oracle's inputs end.
    ///
    /// Some repetitions are several vectors long. The first alternatives of the rules must hold no
    /// cycle, and there must be no `X - Y`.
    pub fn sentence(&self, alphabet: &[char], random: &mut Random) -> String {
        let (mut stack, mut text) = (vec![&Item::Rule(0)], Vec::new());
        let (mut fuel, mut is_ascii) = (FUEL, false);
        while let Some(item) = stack.pop().filter(|_| text.len() < LONGEST) {
            match item {
                Item::Letter(letter) => text.push(*letter),
                Item::Text(letters) => text.extend(letters.chars()),
                Item::Set(set) => {
                    let mut members = alphabet.to_vec();
                    members.retain(|&c| set.contains(c));
                    if is_ascii && members.iter().any(char::is_ascii) {
                        members.retain(char::is_ascii);
                    }
                    text.push(random.pick(&members));
                }
                Item::Rule(rule) => {
                    let choices = if fuel == 0 { 1 } else { self.0[*rule].len() };
                    fuel = fuel.saturating_sub(1);
                    stack.extend(self.0[*rule][random.below(choices)].iter().rev());
                }
                Item::Group(alternatives) => {
                    stack.extend(alternatives[random.below(alternatives.len())].iter().rev());
                }
                Item::Repeat(item, min, max) => {
                    let is_long = fuel > 0 && random.below(4) == 0;
                    let more = random.below(if is_long { 70 } else { 3 });
                    // A vector may stop at any longer character, so half the runs have none.
                    is_ascii = random.below(2) == 0;
                    let count = (min + more).min(max.unwrap_or(usize::MAX));
                    stack.extend(std::iter::repeat_n(&**item, count));
                }
                Item::Except(..) => unimplemented!("a difference has no derivation"),
            }
        }
        text.into_iter().take(LONGEST).collect()
    }
}

/// The text with one character dropped, added or replaced, or with its end cut off.
pub fn near_miss(text: &str, alphabet: &[char], random: &mut Random) -> String {
    let mut text: Vec<char> = text.chars().take(LONGEST - 1).collect();
    let place = random.below(text.len() + 1);
    match random.below(4) {
        0 if place < text.len() => drop(text.remove(place)),
        1 if place < text.len() => text[place] = random.pick(alphabet),
        2 => text.truncate(place),
        _ => text.insert(place, random.pick(alphabet)),
    }
    text.into_iter().collect()
}
