//! All that stands before a file's first rule.

use super::parser::{Parser, Step, Word};
use crate::base::diagnostic::Diagnostic;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Combined,
    Lexer,
    Parser,
}

pub(super) struct Header<'t> {
    pub kind: Kind,
    pub name: Word<'t>,
    /// The `tokenVocab` option of a parser, which names its lexer.
    pub lexer: Option<Word<'t>>,
    pub imports: Vec<Word<'t>>,
    pub ignores_case: bool,
    /// The names in `tokens { … }`.
    pub tokens: Vec<Word<'t>>,
    pub channels: Vec<Word<'t>>,
}

impl<'t> Parser<'t> {
    pub fn header(&mut self) -> Step<Header<'t>> {
        let kind = match () {
            () if self.eat_keyword("lexer") => Kind::Lexer,
            () if self.eat_keyword("parser") => Kind::Parser,
            () => Kind::Combined,
        };
        if !self.eat_keyword("grammar") {
            return Err((self.expected("`grammar`"))
                .with_help("an ANTLR grammar starts with `grammar Name;`"));
        }
        let mut header = Header {
            kind,
            name: self.word("the grammar's name")?,
            lexer: None,
            imports: Vec::new(),
            ignores_case: false,
            tokens: Vec::new(),
            channels: Vec::new(),
        };
        self.expect(";")?;
        loop {
            if self.eat_block("options") {
                self.grammar_options(&mut header)?;
            } else if self.eat_block("tokens") {
                self.names(&mut header.tokens)?;
            } else if self.eat_block("channels") {
                self.names(&mut header.channels)?;
            } else if self.eat_keyword("import") {
                self.imports(&mut header.imports)?;
            } else if self.eat("@") {
                self.named_action()?;
            } else {
                return Ok(header);
            }
        }
    }

    fn grammar_options(&mut self, header: &mut Header<'t>) -> Step {
        for (name, value) in self.options()? {
            match name.text {
                "caseInsensitive" => header.ignores_case = boolean(value)?,
                "tokenVocab" if header.kind != Kind::Lexer => {
                    let text = value.text.rsplit('/').next().unwrap_or_default();
                    header.lexer = Some(Word { text, ..value });
                }
                // Only a lexer's base class acts without being called from a rule.
                "superClass" if header.kind == Kind::Lexer => {
                    self.note("base class", name.span.to(value.span))
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The rest of `{ A, B }`.
    fn names(&mut self, names: &mut Vec<Word<'t>>) -> Step {
        while !self.eat("}") {
            names.push(self.word("a name")?);
            if !self.eat(",") {
                return self.expect("}");
            }
        }
        Ok(())
    }

    /// The rest of `import A, Label = B;`.
    fn imports(&mut self, imports: &mut Vec<Word<'t>>) -> Step {
        loop {
            let mut name = self.word("a grammar's name")?;
            if self.eat("=") {
                name = self.word("a grammar's name")?;
            }
            imports.push(name);
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    /// The rest of `@lexer::members { … }`.
    fn named_action(&mut self) -> Step {
        let mut name = self.word("a name")?;
        if self.eat("::") {
            name = self.word("a name")?;
        }
        let code = self.action()?;
        if name.text != "header" {
            self.note_members(code);
        }
        Ok(())
    }
}

pub(super) fn boolean(value: Word) -> Step<bool> {
    (value.text.parse()).map_err(|_| Diagnostic::error(value.span, "expected `true` or `false`"))
}
