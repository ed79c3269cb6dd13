//! Conversion to Chomsky Normal Form: one module for each pass, and the order to run them in.

mod binarize;
mod epsilon;
mod merge;
mod start;
mod terminals;
mod unit;
mod verify;

use std::fmt;

use crate::base::limits::RULES;
use crate::grammar::{Body, Grammar};
pub use binarize::Split;

/// One step towards Chomsky Normal Form. Each takes any grammar and keeps its language.
///
/// ```
/// use cnf_compiler::{Grammar, Pass};
///
/// let grammar: Grammar = "S -> a A; A -> b | ε;".parse()?;
/// let after = Pass::RemoveEpsilon.apply(&grammar)?;
/// assert_eq!(after.to_string(), "S -> a A | a;\nA -> b;\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// Adds a new start symbol if the old one occurs on a right side.
    FreshStart,
    /// Gives each terminal that stands beside another symbol a nonterminal of its own.
    IsolateTerminals,
    /// Splits rules of more than two symbols.
    Binarize(Split),
    /// Removes ε rules. A nullable start symbol keeps one, and is made fresh if need be.
    /// A rule with `k` nullable symbols becomes up to 2<sup>k</sup> rules.
    RemoveEpsilon,
    /// Replaces each `A -> B` by `B`'s own rules. The result can be quadratic.
    /// Under `tokens`, a long list of rules `A -> t` becomes one rule with a set.
    RemoveUnits,
    /// Removes symbols that derive no sentence, and the rules that use them.
    RemoveUnproductive,
    /// Removes symbols that the start symbol does not lead to.
    RemoveUnreachable,
    /// Merges nonterminals whose rules are alike. The start symbol stays apart.
    MergeEquivalent,
}

impl Pass {
    /// The grammar after this pass. Takes time near linear in the sizes before and after.
    ///
    /// # Errors
    ///
    /// If the result would have more than a million rules.
    pub fn apply(self, grammar: &Grammar) -> Result<Grammar, TooLarge> {
        let mut grammar = grammar.clone();
        match self {
            Self::FreshStart => start::run(&mut grammar),
            Self::IsolateTerminals => terminals::run(&mut grammar),
            Self::Binarize(split) => binarize::run(&mut grammar, split)?,
            Self::RemoveEpsilon => epsilon::run(&mut grammar, true)?,
            Self::RemoveUnits => unit::run(&mut grammar, unit::Keep::All)?,
            Self::RemoveUnproductive => grammar.remove_unproductive(),
            Self::RemoveUnreachable => grammar.remove_unreachable(),
            Self::MergeEquivalent => merge::run(&mut grammar),
        }
        Ok(grammar)
    }
}

/// Up to this many symbols in all, every way to split is tried. Beyond, factoring tends to win.
const SMALL_GRAMMAR: usize = 400;

impl Grammar {
    /// An equivalent grammar in Chomsky Normal Form, with no useless symbol.
    ///
    /// The start symbol is on no right side, and has an ε rule if the language holds the empty
    /// sentence. Size and time are at most quadratic, because long rules are split before ε
    /// rules are removed.
    ///
    /// ```
    /// use cnf_compiler::Grammar;
    ///
    /// let grammar: Grammar = "S -> a S b | ε;".parse()?;
    /// let cnf = grammar.normalize()?;
    /// assert!(cnf.is_cnf() && !grammar.is_cnf());
    /// assert_eq!(cnf.nullable(), [cnf.start()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result would have more than a million rules.
    pub fn normalize(&self) -> Result<Self, TooLarge> {
        Ok(self.smallest_cnf()?.0)
    }

    /// The passes that, applied in order, give what [`normalize`](Self::normalize) gives.
    ///
    /// Costs as much as normalizing, since the best way to split is found by trying.
    ///
    /// # Errors
    ///
    /// As for `normalize`.
    pub fn passes(&self) -> Result<Vec<Pass>, TooLarge> {
        Ok(vec![
            Pass::FreshStart,
            Pass::IsolateTerminals,
            Pass::Binarize(self.smallest_cnf()?.1),
            Pass::RemoveEpsilon,
            Pass::RemoveUnits,
            Pass::RemoveUnproductive,
            Pass::RemoveUnreachable,
            Pass::MergeEquivalent,
        ])
    }

    /// [`Pass::RemoveEpsilon`] as in courses that drop the empty sentence from the language.
    #[doc(hidden)]
    pub fn without_epsilon(&self) -> Result<Self, TooLarge> {
        let mut grammar = self.clone();
        epsilon::run(&mut grammar, false)?;
        Ok(grammar)
    }

    fn smallest_cnf(&self) -> Result<(Self, Split), TooLarge> {
        let mut best = (self.cnf_by(Split::Factor)?, Split::Factor);
        let symbols = |bodies: &Vec<Body>| bodies.iter().map(Vec::len).sum::<usize>();
        if self.rules.iter().map(symbols).sum::<usize>() <= SMALL_GRAMMAR {
            for split in [Split::Suffixes, Split::Prefixes] {
                let cnf = self.cnf_by(split)?;
                if cnf.rule_count() < best.0.rule_count() {
                    best = (cnf, split);
                }
            }
        }
        Ok(best)
    }

    fn cnf_by(&self, split: Split) -> Result<Self, TooLarge> {
        let mut grammar = self.clone();
        start::run(&mut grammar);
        terminals::run(&mut grammar);
        binarize::run(&mut grammar, split)?;
        epsilon::run(&mut grammar, true)?;
        unit::run(&mut grammar, unit::Keep::Reachable)?;
        grammar.remove_useless();
        merge::run(&mut grammar);
        Ok(grammar)
    }
}

/// A pass would have made more rules than the limit allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The written rule at which the limit was passed.
    pub(crate) owner: u32,
    name: String,
}

impl TooLarge {
    /// Fails if `rules`, the count reached while working on `nonterminal`, is past the limit.
    fn check(rules: usize, grammar: &Grammar, nonterminal: usize) -> Result<(), Self> {
        if rules <= RULES {
            return Ok(());
        }
        let owner = grammar.owners[nonterminal];
        Err(Self {
            owner,
            name: grammar.name(owner).to_owned(),
        })
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "converting `{}` takes the grammar past the limit of {RULES} rules",
            self.name
        )
    }
}

impl std::error::Error for TooLarge {}
