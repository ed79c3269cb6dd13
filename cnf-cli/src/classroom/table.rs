//! The CYK triangle.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

use cnf_compiler::Grammar;
use cnf_compiler::driver::Terminal;
use unicode_width::UnicodeWidthStr;

use super::rules::CnfRules;
use super::show_token;
use crate::outcome::{Failure, Result};
use crate::terminals::length;
use crate::text::{bracketed, joined};

const LONGEST_INPUT: usize = 300;
/// Words and tokens are counted only once the whole input is cut.
const MOST_BYTES: usize = 1 << 20;
/// Rules tried while filling the table.
const MOST_WORK: usize = 200_000_000;

#[derive(Clone)]
pub struct Table<'a> {
    pub rules: CnfRules<'a>,
    /// The text of each terminal of the input.
    pub tokens: Vec<&'a [u8]>,
    /// The number and the place of each.
    pub terminals: Vec<Terminal>,
    /// `rows[length - 1][start]` holds the nonterminals that derive those tokens, ascending.
    rows: Vec<Vec<Vec<u32>>>,
}

impl<'a> Table<'a> {
    pub fn new(cnf: &'a Grammar, input: &'a [u8]) -> Result<Self> {
        let refusal = |limit: String| {
            Failure::with_help(
                format!("the CYK table is past its limit of {limit}"),
                "`check`, the tree and `--count` take far longer inputs",
            )
        };
        let terminals = (input.len() <= MOST_BYTES).then(|| cnf.cut(input));
        let terminals = (terminals.filter(|terminals| terminals.len() <= LONGEST_INPUT))
            .ok_or_else(|| refusal(length(LONGEST_INPUT, cnf.unit())))?;
        let rules = CnfRules::new(cnf);
        let first_row = terminals.iter().map(|one| rules.deriving(one.number));
        let table = Self {
            rows: vec![first_row.collect()],
            tokens: (terminals.iter().map(|one| &input[one.span.clone()])).collect(),
            terminals,
            rules,
        };
        (table.filled(|_| true)).ok_or_else(|| refusal(format!("{MOST_WORK} steps")))
    }

    /// The table of just the trees whose nodes cut across none of these ranges of bytes.
    pub fn respecting(&self, groups: &[Range<usize>]) -> Option<Self> {
        let token_at = |offset: usize| {
            self.terminals
                .partition_point(|one| one.span.start < offset)
        };
        let in_tokens = |group: &Range<usize>| (token_at(group.start), token_at(group.end));
        let groups: BTreeSet<_> = groups.iter().map(in_tokens).collect();
        let crosses = |a: (usize, usize), b: (usize, usize)| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
        self.clone().filled(|span| {
            let span = (span.start, span.end);
            !(groups.iter()).any(|&group| crosses(span, group) || crosses(group, span))
        })
    }

    /// Fills the rows above the first, where `is_allowed`. Gives `None` past the limit of work.
    fn filled(mut self, is_allowed: impl Fn(&Range<usize>) -> bool) -> Option<Self> {
        self.rows.truncate(1);
        let mut work = 0;
        for length in 2..=self.tokens.len() {
            let mut row = vec![Vec::new(); self.tokens.len() + 1 - length];
            for (start, cell) in row.iter_mut().enumerate() {
                let span = start..start + length;
                if is_allowed(&span) {
                    *cell = self.fill(span, &mut work);
                }
                if work > MOST_WORK {
                    return None;
                }
            }
            self.rows.push(row);
        }
        Some(self)
    }

    fn fill(&self, span: Range<usize>, work: &mut usize) -> Vec<u32> {
        let mut heads = BTreeSet::new();
        for middle in span.start + 1..span.end {
            for &left in self.cell(span.start..middle) {
                let rules = self.rules.starting_with(left);
                *work += 1 + rules.len();
                let fitting = (rules.iter()).filter(|rule| self.derives(rule.1, middle..span.end));
                heads.extend(fitting.map(|rule| rule.0));
            }
        }
        heads.into_iter().collect()
    }

    /// `span` must not be empty.
    pub fn cell(&self, span: Range<usize>) -> &[u32] {
        &self.rows[span.len() - 1][span.start]
    }

    pub fn derives(&self, symbol: u32, span: Range<usize>) -> bool {
        self.cell(span).binary_search(&symbol).is_ok()
    }

    pub fn accepts(&self) -> bool {
        match self.tokens.len() {
            0 => self.rules.holds_empty(),
            length => self.derives(self.rules.grammar.start(), 0..length),
        }
    }

    pub fn name(&self, symbol: u32) -> String {
        bracketed(self.rules.grammar.name(symbol))
    }

    /// The spans of each row, from the whole input down to single tokens.
    pub fn spans(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = Range<usize>>)> {
        let total = self.tokens.len();
        let row = move |length| (0..=total - length).map(move |start| start..start + length);
        (1..=total).rev().map(move |length| (length, row(length)))
    }

    /// The verdict, and where to read it.
    pub fn conclusion(&self) -> String {
        let start = self.name(self.rules.grammar.start());
        match (self.accepts(), self.tokens.is_empty()) {
            (true, false) => format!("accepted: the top cell holds {start}"),
            (false, false) => format!("rejected: the top cell lacks {start}"),
            (true, true) => format!("accepted: the input is empty, and {start} has an ε rule"),
            (false, true) => format!("rejected: the input is empty, and {start} has no ε rule"),
        }
    }
}

/// Each row begins with the length of its spans, and each cell stands above its first token.
impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.tokens.is_empty() {
            return Ok(());
        }
        let show_cell = |span| {
            let names = self.cell(span).iter().map(|&symbol| self.name(symbol));
            format!("{{{}}}", joined(names, ","))
        };
        let mut rows: Vec<(String, Vec<String>)> = (self.spans())
            .map(|(length, spans)| (length.to_string(), spans.map(show_cell).collect()))
            .collect();
        let tokens = self.tokens.iter().map(|token| show_token(token));
        rows.push((String::new(), tokens.collect()));

        let mut widths = vec![0; self.tokens.len()];
        for (_, cells) in &rows {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.width().max(*width);
            }
        }
        let margin = self.tokens.len().to_string().len();
        for (label, cells) in &rows {
            let pad =
                |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.width());
            let cells = joined(cells.iter().zip(&widths).map(pad), "  ");
            writeln!(f, "{label:>margin$} | {}", cells.trim_end())?;
        }
        Ok(())
    }
}
