//! Interprets headings and titles. The cells below them must still confirm the interpretation.
//!
//! A heading has a subject, an aspect or both: `ALARM_DESC` is the description of an alarm.

use std::str::FromStr;

use super::vocabulary::{COLUMNS, Column, KINDS, Kind, VARIABLES, Word, letters, words};
use crate::draft::narrow;

/// Longer text, in bytes, is prose.
const MAX_HEADING: usize = 80;

#[derive(Clone, Copy, PartialEq)]
pub struct Heading {
    pub subject: Option<Kind>,
    pub aspect: Aspect,
    /// Whether all of its words are known. `Old CEID` and `PLC Type` are not exact.
    pub is_exact: bool,
}

/// What a heading says about its subject.
#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Is(Column),
    /// `No.`: an ID, or only the number of the row.
    Number,
    /// `Code`: an ID, or an alarm's category.
    Code,
    /// `Type`: a format, a class or a category.
    Type,
    /// The subject in the plural.
    Several,
    /// The subject alone: its ID or its name.
    Itself,
    /// A date, a version or an author.
    When,
    /// Nothing that a dictionary holds.
    Other,
}

/// What a title, or the name of a sheet or a file, says about the rows below it.
#[derive(Clone, Copy, PartialEq)]
pub enum Title {
    Lists {
        kind: Kind,
        is_exact: bool,
    },
    /// The rows describe the past, as in a revision history or a list of deleted events.
    History,
    /// The rows are notes, examples or similar.
    Notes,
}

impl Heading {
    pub const UNKNOWN: Self = Self { subject: None, aspect: Aspect::Other, is_exact: false };

    /// A heading may have a remark in brackets, or be written in two languages.
    pub fn read(cell: &str) -> Self {
        if cell.is_empty() || cell.len() > MAX_HEADING {
            return Self::UNKNOWN;
        }
        let whole = Self::of_words(&words(cell));
        if whole.is_exact {
            return whole;
        }
        let cell: String = cell.chars().map(narrow).collect();
        let in_script = |is_latin: bool| {
            cell.replace(|each: char| each.is_alphabetic() && each.is_ascii() != is_latin, " ")
        };
        let exact = |part: &str| Some(Self::of_words(&words(part))).filter(|read| read.is_exact);
        // `设备ID` is the ID of something else, although `ID` is a heading.
        let is_bare_id = |heading: &Self| heading.subject.is_none() && heading.is(Column::Id);
        exact(without_remark(&cell))
            .or_else(|| exact(&in_script(true)).filter(|heading| !is_bare_id(heading)))
            .or_else(|| exact(&in_script(false)))
            .unwrap_or(whole)
    }

    fn of_words(words: &[Word]) -> Self {
        let subject = subject(words);
        let has = |word| words.contains(&word);
        let mut columns: Vec<_> = (words.iter())
            .filter_map(|word| if let Word::Column(column) = word { Some(*column) } else { None })
            // In `Default Reports`, the default is not a value.
            .filter(|column| *column != Column::Default || subject != Some(Kind::Reports))
            .collect();
        columns.dedup();
        let aspect = match columns[..] {
            _ if has(Word::Count) || has(Word::Past) || has(Word::Aside) => Aspect::Other,
            _ if has(Word::When) => Aspect::When,
            _ if columns.contains(&Column::Set) => Aspect::Is(Column::Set),
            _ if columns.contains(&Column::Clear) => Aspect::Is(Column::Clear),
            [Column::Id | Column::Name] if has(Word::Plural) && subject.is_some() => {
                Aspect::Several
            }
            [Column::Id] if has(Word::Type) => Aspect::Type,
            [Column::Max, Column::Length] => Aspect::Is(Column::Length),
            [column] => Aspect::Is(column),
            [_, ..] => Aspect::Other,
            [] if has(Word::Type) => Aspect::Type,
            [] if has(Word::Code) => Aspect::Code,
            [] if has(Word::Number) => Aspect::Number,
            [] if subject.is_none() => Aspect::Other,
            [] if has(Word::Plural) => Aspect::Several,
            [] => Aspect::Itself,
        };
        // `Data ID` is E5's DATAID, and not the ID of the row.
        let is_qualified = subject.is_none()
            && aspect == Aspect::Is(Column::Id)
            && words.iter().any(|word| matches!(word, Word::Qualifier(_)));
        let is_exact = aspect != Aspect::Other && !has(Word::Unknown) && !is_qualified;
        Self { subject, aspect, is_exact }
    }

    pub fn is(self, column: Column) -> bool {
        self.aspect == Aspect::Is(column)
    }

    /// Whether it is `SVID`, `Alarm ID` or the like, which hardly anything else is called.
    pub fn is_id_of_subject(self) -> bool {
        self.is_exact && self.subject.is_some() && self.is(Column::Id)
    }

    pub fn may_be_id(self) -> bool {
        matches!(
            self.aspect,
            Aspect::Is(Column::Id) | Aspect::Number | Aspect::Code | Aspect::Itself
        )
    }
}

fn without_remark(text: &str) -> &str {
    text.split(['(', '[', '\n']).next().filter(|start| !start.is_empty()).unwrap_or(text)
}

/// The last subject is the one that counts: `Event Report` is a report.
fn subject(words: &[Word]) -> Option<Kind> {
    let of_word = |(at, word): (usize, &Word)| match *word {
        Word::Subject(kind) => Some(kind),
        Word::Qualifier(VARIABLES) if matches!(words.get(at + 1), Some(Word::Column(_))) => {
            Some(VARIABLES)
        }
        _ => None,
    };
    let last = words.iter().enumerate().rev().find_map(of_word)?;
    let classes = words.iter().filter_map(|word| match *word {
        Word::Subject(kind) | Word::Qualifier(kind) => kind.class(),
        _ => None,
    });
    // A list of `SV/DV/EC` has no single class.
    let classes: Vec<_> = classes.collect();
    let class = classes.first().filter(|first| classes.iter().all(|class| class == *first));
    Some(if last.is_variables() { Kind::Variables(class.copied()) } else { last })
}

impl Title {
    pub fn read(text: &str) -> Option<Self> {
        const MAX_ASIDE_WORDS: usize = 6;
        let text: String = text.chars().take(200).map(narrow).collect();
        let words = words(without_remark(&text));
        let subjects = words.iter().filter_map(|word| match *word {
            Word::Subject(kind) => Some(kind),
            _ => None,
        });
        let subjects: Vec<_> = subjects.collect();
        let is_short = words.len() <= MAX_ASIDE_WORDS;
        let has = |word| is_short && words.contains(&word);
        let is_only =
            |wanted| has(wanted) && words.iter().all(|word| [wanted, Word::Plural].contains(word));
        if has(Word::Past) || is_only(Word::When) {
            return Some(Self::History);
        }
        let is_note = is_short && letters(&text).contains("note");
        if has(Word::Aside) || is_note || is_only(Word::Column(Column::Doc)) {
            return Some(Self::Notes);
        }
        let qualifier = words.iter().find_map(|word| match *word {
            Word::Qualifier(kind) if kind != VARIABLES => Some(kind),
            _ => None,
        });
        let is_exact = !words.contains(&Word::Unknown);
        let kind = subject(&words).or(qualifier.filter(|_| is_exact))?;
        let is_one_kind = subjects.iter().all(|other| other.is_like(kind));
        (is_one_kind && kind != Kind::Parameters).then_some(Self::Lists { kind, is_exact })
    }

    pub fn kind(self) -> Option<Kind> {
        if let Self::Lists { kind, .. } = self { Some(kind) } else { None }
    }
}

/// What a cell such as `SV`, `CEID` or `Equipment Constant` says that its row is.
pub fn kind_in_cell(cell: &str) -> Option<Kind> {
    let is_word = cell.len() <= MAX_HEADING && !cell.contains(char::is_numeric);
    match Some(cell).filter(|_| is_word).and_then(Title::read)? {
        Title::Lists { kind, is_exact: true } if kind != Kind::Commands => Some(kind),
        _ => None,
    }
}

fn named<T: Copy>(names: &[(T, &str)], text: &str) -> Result<T, String> {
    let found = names.iter().find(|(_, name)| *name == letters(text));
    found.map(|(value, _)| *value).ok_or_else(|| {
        let names: Vec<_> = names.iter().map(|(_, name)| *name).collect();
        format!("expected one of {}", names.join(", "))
    })
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        named(&KINDS, text).or_else(|why| Title::read(text).and_then(Title::kind).ok_or(why))
    }
}

impl FromStr for Column {
    type Err = String;

    /// Parses a column's name. A heading that clearly identifies one column is also accepted.
    fn from_str(text: &str) -> Result<Self, String> {
        named(&COLUMNS, text).or_else(|why| match Heading::read(text) {
            _ if letters(text).is_empty() => Ok(Self::Skip),
            Heading { aspect: Aspect::Is(column), is_exact: true, .. } => Ok(column),
            Heading { aspect: Aspect::Type, subject: None, is_exact: true } => Ok(Self::Format),
            Heading { aspect: Aspect::Type, is_exact: true, .. } => Ok(Self::Class),
            _ => Err(why),
        })
    }
}
