//! However a grammar is spread over a paginated text, it reads as it does in a plain file.

use super::{file, given, rfc};

const NAMES: [&str; 6] = ["message", "a", "to", "date-time", "Value", "name"];

/// Paragraphs that use the rules' names, and text that reads as rules.
const BETWEEN: [&str; 7] = [
    "   A message has a name and a Value, as the date-time\n   rule (see \"to\") shows.",
    "      NOTE: The \"a\" in a message may be in either case.",
    "                     Figure 2: Message Syntax",
    "   It is sent like this:\n\n      name=\"example\",\n      to=America/Lima",
    "   The parts are then:\n\n      name  = $2\n      Value = 8",
    "   o  to a message, a name is added;",
    "   For example:\n\n      a = \"something else\"",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Appends a right side, cut into the pieces between which a line may break.
    fn expression(&mut self, depth: usize, pieces: &mut Vec<String>) {
        for index in 0..=self.below(3) {
            if index > 0 && self.below(2) == 0 {
                pieces.push("/".to_owned());
            }
            let count = ["", "", "*", "1*", "2"][self.below(5)];
            match self.below(if depth == 0 { 2 } else { 3 }) {
                0 => pieces.push(format!("{count}{}", NAMES[self.below(NAMES.len())])),
                1 => pieces.push(format!(
                    "{count}{}",
                    ["\";\"", "\"= (\"", "%x0D.0A", "DIGIT"][self.below(4)]
                )),
                _ => {
                    let (open, close) = [("(", ")"), ("[", "]")][self.below(2)];
                    pieces.push(format!("{count}{open}"));
                    self.expression(depth - 1, pieces);
                    pieces.push(close.to_owned());
                }
            }
        }
    }

    fn rule(&mut self, name: &str, pieces: &[String]) -> String {
        let mut text = format!("{}{name} =", " ".repeat(3 + self.below(3)));
        let indent = " ".repeat(text.len());
        for piece in pieces {
            let breaks = ["\n", " ; a = remark\n", "\n\n", "\n   ; remark\n"];
            if let Some(line_break) = breaks.get(self.below(12)) {
                text += &format!("{line_break}{indent}");
            }
            text += &format!(" {piece}");
        }
        text
    }
}

#[test]
fn pages_prose_and_line_breaks_change_nothing() {
    for seed in 0..300 {
        let mut random = Random(seed);
        let mut plain = format!("top = {}\n", NAMES.join(" "));
        let mut body = format!("   {plain}");
        for (number, name) in NAMES.iter().enumerate() {
            // A first alternative of its own keeps every rule productive.
            let mut pieces = vec!["\"x\"".to_owned(), "/".to_owned()];
            random.expression(2, &mut pieces);
            plain += &format!("{name} = {}\n", pieces.join(" "));
            match random.below(3) {
                0 => body += &format!("\n{}.  Heading\n\n", number + 1),
                1 => {
                    body += &format!(
                        "\n{}\n\n   This is the syntax:\n\n",
                        BETWEEN[random.below(BETWEEN.len())]
                    )
                }
                _ => {}
            }
            body += &(random.rule(name, &pieces) + "\n");
            body += &format!(
                "\n{}\n\n   And so on:\n\n",
                BETWEEN[random.below(BETWEEN.len())]
            )
            .repeat(random.below(2));
        }
        let mut text = rfc(1, "");
        let lines: Vec<&str> = body.lines().collect();
        for page in lines.chunks(3 + random.below(20)) {
            text.text += &page.join("\n");
            text.text += "\n\n\nExample Working Group     Informational     [Page 1]\n\x0C\nRFC 1     A = B     May 2030\n\n\n";
        }
        let (whole, expected) = (
            given(text.clone(), "top"),
            given(file("g.abnf", &plain), "top"),
        );
        assert_eq!(
            whole.rules(),
            expected.rules(),
            "seed {seed}:\n{}",
            text.text
        );
    }
}
