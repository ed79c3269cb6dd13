//! The table that guesses a notation. Its rows ask about the text's `traits`.
//!
//! To be valid in a notation is not always enough, because the textbook's reader takes almost any
//! text, and a slip in another notation must stay an error. `docs/notations.md` restates the table.
//! A text that has been released as readable must keep its notation.

use super::Sign::{self, Arrow, Attribute, Colon, Definition, Directive, Equals, Unknown};
use super::Trial;
use crate::notation::Notation::{self, Abnf, Bnf, Ebnf, Gbnf, Iso, Nltk, Rules, Textbook};
use crate::notation::error_count;

/// The sign of the first rule, if it matters; the notations; and what the text must be like.
type Row = (Option<Sign>, &'static [Notation], fn(&Trial) -> bool);

/// The first row that fits decides, for the first of its notations with the fewest errors.
/// A row without notations refuses the text.
#[rustfmt::skip]
const TABLE: &[Row] = &[
    (None,             &[],            |text| text.declares_parser()),
    (None,             &[Rules],       |text| text.is_plainly_rules()),
    (Some(Attribute),  &[Rules],       |_| true),
    (Some(Directive),  &[Nltk],        |_| true),

    (Some(Arrow),      &[Textbook],    |text| text.opening.is_angled() || text.has_textbook_option()),
    (Some(Arrow),      &[Rules],       |text| text.has_attribute()),
    (Some(Arrow),      &[Nltk],        |text| text.is_plainly_nltk()),
    (Some(Arrow),      &[Textbook],    |text| text.has_primed_name() || text.has_label() || text.is_exercise()),
    (Some(Arrow),      &[Rules],       |text| text.is_terminated() || text.is_lone_rule()),
    (Some(Arrow),      &[Rules],       |text| text.quotes_terminals() && text.has_operator()),
    (Some(Arrow),      &[Nltk, Rules], |text| text.quotes_terminals() && !text.is_quoted_exercise()),
    (Some(Arrow),      &[Textbook],    |_| true),

    (Some(Definition), &[Iso],         |text| text.is_iso_with_angles()),
    (Some(Definition), &[Bnf],         |text| text.opening.is_angled()),
    (Some(Definition), &[Gbnf],        |text| text.is_gbnf()),
    (Some(Definition), &[Ebnf],        |text| text.is_ebnf()),
    (Some(Definition), &[Gbnf],        |text| text.extension == Some(Gbnf) && !text.is_valid(Textbook)),
    (Some(Definition), &[Textbook],    |text| text.has_primed_name() || text.is_bare()),
    (Some(Definition), &[Gbnf],        |text| text.extension == Some(Gbnf)),
    (Some(Definition), &[Iso, Ebnf],   |text| text.opening.spelling == ":=" || text.opening.follows_equals),
    (Some(Definition), &[Ebnf, Iso],   |_| true),

    (Some(Equals),     &[Abnf],        |text| text.extension == Some(Abnf) || text.is_abnf()),
    (Some(Equals),     &[Iso],         |text| text.is_valid(Abnf)),
    (Some(Equals),     &[Textbook],    |text| !text.is_valid(Iso) && text.has_rules(Textbook)),
    (Some(Equals),     &[],            |text| text.is_program()),
    (Some(Equals),     &[Iso, Abnf],   |text| text.named().contains(&Iso) || text.ends_with(';')),
    (Some(Equals),     &[Abnf, Iso],   |_| true),

    (Some(Unknown),    &[Nltk],        |text| text.is_valid(Nltk)),
    (Some(Unknown),    &[Textbook],    |text| text.is_valid(Textbook) || text.opening.start.peek().is_none()),
    (Some(Unknown),    &[],            |text| text.is_python() && !text.is_valid(Iso)),
    (Some(Unknown),    &[],            |text| text.opening.sign == Colon && text.foreign().is_some()),
    (Some(Unknown),    &[Bnf],         |text| text.holds(&["::="]) && text.opening.is_angled()),
    (Some(Unknown),    &[Ebnf, Iso],   |text| text.holds(&["::="])),
    (Some(Unknown),    &[Iso],         |text| text.holds(&["="]) && text.is_valid(Iso)),
    (Some(Unknown),    &[Rules],       |text| text.holds(&["->", "→"]) && text.ends_with(';')),
    (Some(Unknown),    &[Textbook],    |text| text.holds(&["->", "→"]) || text.has_rules(Textbook)),
];

impl Trial<'_> {
    pub(super) fn guess(&self) -> Option<Notation> {
        let sign = self.sign();
        let fits = |(wanted, _, test): &&Row| wanted.is_none_or(|it| it == sign) && test(self);
        let (_, notations, _) = TABLE.iter().find(fits)?;
        let faults = |&it: &Notation| (!self.has_rules(it), error_count(self.reading(it)));
        let valid = notations.iter().copied().find(|&it| self.is_valid(it));
        valid.or_else(|| notations.iter().copied().min_by_key(faults))
    }

    /// Below a `name =`, what looks like a rule with another sign may stand in a comment.
    pub(super) fn sign(&self) -> Sign {
        match self.opening.sign {
            Arrow | Definition if self.opening.follows_equals && self.is_valid(Iso) => Equals,
            Colon => Unknown,
            sign => sign,
        }
    }
}
