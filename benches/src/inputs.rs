//! Seeded inputs, the same on every run.

use serde_json::{Map, Value, json};

const WORDS: &str = "the of request account river delta status window paper north signal id name created user \
    archive image photo report summer invoice a to café network value items search index 2024 draft Berlin Tōkyō";

pub struct Inputs {
    state: u64,
    words: Vec<&'static str>,
}

impl Inputs {
    pub fn new() -> Self {
        Self {
            state: 0x2545_F491_4F6C_DD1D,
            words: WORDS.split(' ').collect(),
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 7;
        self.state ^= self.state << 17;
        (self.state >> 16) as usize % bound
    }

    pub fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.below(options.len())]
    }

    pub fn phrase(&mut self, most: usize, joint: &str) -> String {
        let words = (0..=self.below(most))
            .map(|_| self.below(self.words.len()))
            .collect::<Vec<_>>();
        words
            .iter()
            .map(|&word| self.words[word])
            .collect::<Vec<_>>()
            .join(joint)
    }

    fn ascii_phrase(&mut self, most: usize, joint: &str) -> String {
        self.phrase(most, joint)
            .replace('é', "%C3%A9")
            .replace('ō', "o")
    }

    fn record(&mut self, depth: usize) -> Value {
        let mut record = Map::new();
        for _ in 0..3 + self.below(8) {
            let value = match self.below(if depth < 3 { 12 } else { 9 }) {
                0..3 => json!(self.phrase(3, " ")),
                3 => json!(self.phrase(16, " ") + self.pick(&["", ".", ".\n", " \"quoted\""])),
                4 | 5 => json!(self.below(1_000_000) >> self.below(16)),
                6 => json!(self.below(200_000) as f64 / 100.0 - 500.0),
                7 => json!(self.below(2) == 0),
                8 => Value::Null,
                9 => (0..self.below(6))
                    .map(|_| json!(self.below(1000)))
                    .collect(),
                10 => (0..self.below(3)).map(|_| self.record(depth + 1)).collect(),
                _ => self.record(depth + 1),
            };
            record.insert(self.ascii_phrase(2, "_"), value);
        }
        record.into()
    }

    /// An array of records, of at least `bytes`.
    pub fn json(&mut self, bytes: usize, is_indented: bool) -> String {
        let mut text = String::from("[");
        while text.len() < bytes {
            let record = self.record(0);
            text += &if is_indented {
                format!("\n{record:#},").replace('\n', "\n  ")
            } else {
                format!("{record},")
            };
        }
        text.pop();
        text + "]"
    }

    pub fn uri(&mut self) -> String {
        let scheme = self.pick(&[
            "https://",
            "https://",
            "https://",
            "http://",
            "ftp://anonymous@",
        ]);
        let host = match self.below(20) {
            0 => format!("192.168.{}.{}", self.below(256), self.below(256)),
            1 => format!(
                "[2001:db8::{:x}:{:x}]",
                self.below(65536),
                self.below(65536)
            ),
            _ => [
                self.pick(&["www.", "", "api."]),
                &self.ascii_phrase(2, "-"),
                self.pick(&[".com", ".org", ".co.uk"]),
            ]
            .concat(),
        };
        let port = self.pick(&["", "", "", "", "", ":8080"]);
        let path = self.ascii_phrase(6, "/") + self.pick(&["", "/", ".html", ".png"]);
        let pairs = (0..self.below(4))
            .map(|_| format!("{}={}", self.ascii_phrase(1, ""), self.ascii_phrase(3, "+")));
        let query: String = pairs
            .zip(["?", "&", "&"])
            .map(|(pair, mark)| format!("{mark}{pair}"))
            .collect();
        format!(
            "{scheme}{host}{port}/{path}{query}{}",
            self.pick(&["", "", "", "#top", "#section-2"])
        )
    }

    pub fn letters(&mut self, length: usize) -> String {
        (0..length).map(|_| self.pick(&["a", "b"])).collect()
    }

    pub fn palindrome(&mut self, length: usize) -> String {
        let half = self.letters(length / 2);
        half.chars().chain(half.chars().rev()).collect()
    }

    /// As many `a` as `b`, shuffled.
    pub fn balanced(&mut self, length: usize) -> String {
        let mut letters: Vec<char> = "ab".chars().cycle().take(length).collect();
        (1..length).for_each(|place| letters.swap(place, self.below(place + 1)));
        letters.into_iter().collect()
    }

    /// An expression of exactly `length` characters, which is odd. One node in `rarity` has brackets.
    pub fn expression(&mut self, length: usize, rarity: Option<usize>) -> String {
        if length == 1 {
            "a".into()
        } else if rarity.is_some_and(|rarity| self.below(rarity) == 0) {
            format!("({})", self.expression(length - 2, rarity))
        } else {
            let left = 2 * self.below(length / 2) + 1;
            [
                self.expression(left, rarity),
                self.pick(&["+", "*"]).into(),
                self.expression(length - 1 - left, rarity),
            ]
            .concat()
        }
    }
}
