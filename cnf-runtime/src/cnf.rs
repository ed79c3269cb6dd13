//! The grammar in Chomsky Normal Form, as static tables.

use core::fmt;

use crate::format::cnf::{Body, CnfTables};

/// A grammar's rules in Chomsky Normal Form. `Display` prints them in the `rules` notation.
///
/// The start symbol comes first and is on no right side. Helper names and the exact
/// rules may change between releases; their language does not.
///
/// ```
/// cnf_grammar::grammar! { S -> a b; }
///
/// assert_eq!(Recognizer::cnf().to_string(), "S -> T_a T_b;\nT_a -> a;\nT_b -> b;\n");
/// assert_eq!(Recognizer::cnf().rules().len(), 3);
/// ```
#[derive(Clone, Copy)]
pub struct Cnf<'t> {
    pub(crate) tables: CnfTables<'t>,
}

impl<'t> Cnf<'t> {
    #[doc(hidden)]
    pub const fn __new(blob: &'t [u8]) -> Self {
        Self {
            tables: CnfTables::new(blob),
        }
    }

    /// The name of the start symbol.
    pub fn start(&self) -> &'t str {
        self.tables.names.get(0)
    }

    /// Every rule, those of one name together. Allocates nothing.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = CnfRule<'t>> + use<'t> {
        let CnfTables {
            names,
            spellings,
            productions,
            ..
        } = self.tables;
        productions.iter().map(move |production| CnfRule {
            head: names.get(production.head().index()),
            body: match production.body() {
                Body::Empty => CnfBody::Empty,
                Body::Terminal(set) => CnfBody::Terminal(spellings.get(set as usize)),
                Body::Pair(left, right) => {
                    CnfBody::Pair(names.get(left.index()), names.get(right.index()))
                }
            },
        })
    }
}

impl fmt::Display for Cnf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut previous = None;
        for rule in self.rules() {
            match previous.replace(rule.head) {
                Some(head) if head == rule.head => write!(f, " | {}", rule.body)?,
                Some(_) => write!(f, ";\n{rule}")?,
                None => write!(f, "{rule}")?,
            }
        }
        f.write_str(";\n")
    }
}

impl fmt::Debug for Cnf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules()).finish()
    }
}

/// One rule of a [`Cnf`]. Prints as `A -> B C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CnfRule<'t> {
    head: &'t str,
    body: CnfBody<'t>,
}

impl<'t> CnfRule<'t> {
    /// The name on the left side.
    pub fn head(&self) -> &'t str {
        self.head
    }

    /// The right side.
    pub fn body(&self) -> CnfBody<'t> {
        self.body
    }
}

impl fmt::Display for CnfRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.head, self.body)
    }
}

/// The right side of a [`CnfRule`]. Chomsky Normal Form has these three kinds and no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CnfBody<'t> {
    /// Two nonterminals, by name.
    Pair(&'t str, &'t str),
    /// One terminal or one set of them, in the `rules` notation: `a`, `'+'` or `'0'..='9'`.
    Terminal(&'t str),
    /// ε, which only the start symbol can have.
    Empty,
}

impl fmt::Display for CnfBody<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pair(left, right) => write!(f, "{left} {right}"),
            Self::Terminal(terminal) => f.write_str(terminal),
            Self::Empty => f.write_str("ε"),
        }
    }
}
