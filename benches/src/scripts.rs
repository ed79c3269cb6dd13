//! Seeded programs in the language of `grammars/script.rules`.

use crate::inputs::Inputs;

impl Inputs {
    /// Functions, indented and commented, of at least `bytes`.
    pub fn script(&mut self, bytes: usize) -> String {
        let mut text = String::new();
        while text.len() < bytes {
            let parameters: Vec<String> = (0..self.below(4)).map(|_| self.name()).collect();
            let (comment, name, body) = (self.phrase(12, " "), self.name(), self.block(0));
            text += &format!(
                "/* {comment} */\nfn {name}({}) {body}\n\n",
                parameters.join(", ")
            );
        }
        text
    }

    fn name(&mut self) -> String {
        let first = self.pick(&[
            "i", "n", "item", "total", "index", "result", "letter", "format", "is",
        ]);
        let second = self.pick(&["", "", "", "_count", "_list", "2", "_name"]);
        [first, second].concat()
    }

    fn block(&mut self, depth: usize) -> String {
        let indent = "    ".repeat(depth);
        let lines =
            (0..=self.below(5)).map(|_| format!("{indent}    {}\n", self.statement(depth + 1)));
        format!("{{\n{}{indent}}}", lines.collect::<String>())
    }

    fn statement(&mut self, depth: usize) -> String {
        let (name, value) = (self.name(), self.formula(0));
        match self.below(if depth < 4 { 13 } else { 9 }) {
            0..3 => format!("let {name} = {value};"),
            3..5 => format!("{name} = {value};"),
            5 | 6 => format!("{name}({value});"),
            7 => format!("return {value}; // {}", self.phrase(8, " ")),
            8 => format!("if ({value}) return {name};"),
            9 => format!("while ({value}) {}", self.block(depth)),
            10 => format!("if ({value}) {}", self.block(depth)),
            _ => format!(
                "if ({value}) {} else {}",
                self.block(depth),
                self.block(depth)
            ),
        }
    }

    fn formula(&mut self, depth: usize) -> String {
        const OPERATORS: [&str; 12] = [
            "+", "+", "-", "*", "/", "%", "<", ">=", "==", "!=", "&&", "||",
        ];

        let mut text = self.operand(depth);
        for _ in 0..self.below(3) {
            text += &format!(" {} {}", self.pick(&OPERATORS), self.operand(depth));
        }
        text
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.below(if depth < 2 { 16 } else { 11 }) {
            0..5 => self.name(),
            5 | 6 => (self.below(100_000) >> self.below(16)).to_string(),
            7 => format!("\"{}{}\"", self.phrase(4, " "), self.pick(&["", "", "\\n"])),
            8 => self.pick(&["true", "false", "nil", "0.5", "[]"]).into(),
            9 => format!("{}.{}", self.name(), self.name()),
            10 => format!("{}{}", self.pick(&["-", "!"]), self.name()),
            11 | 12 => format!("({})", self.formula(depth + 1)),
            13 => format!("{}[{}]", self.name(), self.formula(depth + 1)),
            _ => format!(
                "{}({}, {})",
                self.name(),
                self.formula(depth + 1),
                self.operand(depth + 1)
            ),
        }
    }
}
