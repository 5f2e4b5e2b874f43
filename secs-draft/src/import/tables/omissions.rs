//! Reports what is left out or guessed. Rows that share a cause share one report.

use std::collections::HashMap;
use std::fmt::Write;

use crate::import::remarks::Remark;

/// The maximum number of row ranges that one report lists.
const MAX_STRETCHES: usize = 50;

#[derive(Default)]
pub struct Omissions {
    groups: Vec<Group>,
    /// The place of each group, by its sheet and its cause.
    by_cause: HashMap<(String, String), usize>,
}

struct Group {
    is_error: bool,
    /// The report on the first row.
    text: String,
    /// `line` or `row`.
    unit: String,
    /// The numbers of its rows, from the first.
    rows: Vec<usize>,
}

impl Omissions {
    pub fn warn(&mut self, place: &str, text: impl AsRef<str>) {
        self.add(false, place, text);
    }

    pub fn error(&mut self, place: &str, text: impl AsRef<str>) {
        self.add(true, place, text);
    }

    /// `place` is a file, a sheet, or a row such as `t.csv: line 7`.
    pub fn add(&mut self, is_error: bool, place: &str, text: impl AsRef<str>) {
        let text = text.as_ref();
        let row = place.rsplit_once(' ').and_then(|(sheet, number)| {
            let unit = [": line", ": row"].into_iter().find(|unit| sheet.ends_with(unit))?;
            Some((sheet, &unit[2..], number.parse().ok()?))
        });
        let (key, unit, number) = match row {
            Some((sheet, unit, number)) => ((sheet.into(), cause(text)), unit, number),
            None => ((place.into(), text.into()), "", 0),
        };
        let at = *self.by_cause.entry(key).or_insert(self.groups.len());
        if at == self.groups.len() {
            let text = format!("{place}: {text}");
            self.groups.push(Group { is_error, text, unit: unit.into(), rows: Vec::new() });
        }
        self.groups[at].rows.push(number);
    }

    pub fn append(&mut self, later: Self) {
        self.groups.extend(later.groups);
    }

    pub fn into_remarks(self) -> impl Iterator<Item = Remark> {
        self.groups.into_iter().map(|Group { is_error, mut text, unit, mut rows }| {
            let first = rows[0];
            rows.retain(|row| *row != first);
            rows.sort_unstable();
            rows.dedup();
            if !rows.is_empty() {
                let plural = if rows.len() > 1 { "s" } else { "" };
                let _ = write!(text, "; likewise {unit}{plural} {}", stretches(&rows));
            }
            Remark::new(is_error, text)
        })
    }
}

/// A report without the values that differ from row to row: quoted text and numbers.
fn cause(text: &str) -> String {
    let unquoted = text.split('`').step_by(2).flat_map(str::chars);
    unquoted.filter(|character| character.is_alphabetic()).collect()
}

/// Formats row numbers as ranges, such as `4, 7-12, 20`.
fn stretches(rows: &[usize]) -> String {
    let stretches: Vec<_> = rows.chunk_by(|row, next| row + 1 == *next).collect();
    let (shown, rest) = stretches.split_at(stretches.len().min(MAX_STRETCHES));
    let spelled = shown.iter().map(|stretch| match stretch {
        [first, .., last] => format!("{first}-{last}"),
        _ => stretch[0].to_string(),
    });
    let shown = spelled.collect::<Vec<_>>().join(", ");
    match rest.iter().map(|stretch| stretch.len()).sum() {
        0 => shown,
        more @ 1_usize.. => format!("{shown} and {more} more"),
    }
}
