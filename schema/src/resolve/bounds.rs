//! The values of `format`, `length`, `range` and `clock`.

use std::fmt::Display;
use std::ops::RangeInclusive;

use secs_runtime::codec::data::parse_integer;
use secs_runtime::codec::{Formats, Length, Range};
use secs_runtime::limits::MAX_LENGTH;
use secs_runtime::{ClockForm, Format};

use super::format_help;
use crate::load::Node;
use crate::model::{FORMAT_GROUPS, formats_named};
use crate::report::Report;

pub const CLOCK_FORMS: [(&str, ClockForm); 4] = [
    ("12", ClockForm::Digits12),
    ("14", ClockForm::Digits14),
    ("16", ClockForm::Digits16),
    ("iso", ClockForm::Iso),
];

/// One name or a list of them. `L` alone is a shape, but beside other formats it allows any list.
pub fn formats(node: &Node, report: &mut Report) -> Option<Formats> {
    let nodes = node.one_or_many();
    let is_list = |node: &Node| node.as_text().and_then(Format::from_name) == Some(Format::List);
    let has_others = !nodes.iter().all(is_list);
    let set = |node| {
        if has_others && is_list(node) {
            Some(Formats::of(&[Format::List]))
        } else {
            format_set(node, report)
        }
    };
    let each: Vec<_> = nodes.iter().map(set).collect();
    let all = each.into_iter().try_fold(Formats::NONE, |all, more| Some(all.or(more?)))?;
    if all.is_empty() { node.unexpected("a format", report) } else { Some(all) }
}

fn format_set(node: &Node, report: &mut Report) -> Option<Formats> {
    let name = node.text(report)?.trim();
    let found = formats_named(name);
    if found.is_none() {
        let reported = report.error(node.span, format!("unknown format `{name}`"));
        let mut names: Vec<_> = Format::ALL[1..].iter().map(|format| format.name()).collect();
        names.extend(FORMAT_GROUPS.map(|(group, _)| group));
        match format_help::advice(name) {
            Some(advice) => reported.help(advice),
            None => reported.choices(name, &names),
        };
    }
    found
}

/// A count that an item's length field can hold.
pub fn count(node: &Node, report: &mut Report) -> Option<usize> {
    let count = usize::try_from(node.integer(report)?).ok().filter(|&count| count <= MAX_LENGTH);
    count.or_else(|| node.unexpected(&format!("a count from 0 to {MAX_LENGTH}"), report))
}

pub fn within<T>(node: &Node, allowed: RangeInclusive<T>, report: &mut Report) -> Option<T>
where
    T: TryFrom<i128> + PartialOrd + Display,
{
    let number = T::try_from(node.integer(report)?).ok().filter(|number| allowed.contains(number));
    let (min, max) = (allowed.start(), allowed.end());
    number.or_else(|| node.unexpected(&format!("a number from {min} to {max}"), report))
}

/// Reads a length, written as `n` or `[min, max]`.
pub fn length(node: &Node, report: &mut Report) -> Option<Length> {
    if node.as_text().is_some() {
        return count(node, report).map(|count| Length { min: count, max: count });
    }
    let (min, max) = pair(node, (0, usize::MAX), count, report)?;
    Some(Length { min, max })
}

/// Reads a range, written as `[min, max]`. The bounds are integers unless all the formats are
/// floats.
pub fn range(node: &Node, formats: Formats, report: &mut Report) -> Option<Range> {
    if Formats::FLOAT.includes(formats) {
        let open = (f64::NEG_INFINITY, f64::INFINITY);
        return pair(node, open, float, report).map(|(min, max)| Range::Float(min, max));
    }
    pair(node, (i128::MIN, i128::MAX), Node::integer, report)
        .map(|(min, max)| Range::Integer(min, max))
}

pub fn float(node: &Node, report: &mut Report) -> Option<f64> {
    let parse = |text: &str| text.parse().ok().or(parse_integer(text).map(|whole| whole as f64));
    let value = node.as_text().and_then(parse).filter(|value| value.is_finite());
    value.or_else(|| node.unexpected("a number", report))
}

fn pair<T: PartialOrd + Copy>(
    node: &Node,
    open: (T, T),
    read: impl Fn(&Node, &mut Report) -> Option<T>,
    report: &mut Report,
) -> Option<(T, T)> {
    let Some([min, max]) = node.as_list() else { return node.unexpected("`[min, max]`", report) };
    let mut end = |node: &Node, open| if node.is_null() { Some(open) } else { read(node, report) };
    let (min, max) = (end(min, open.0), end(max, open.1));
    let (min, max) = (min?, max?);
    if min > max {
        report.error(node.span, "the minimum is above the maximum");
        return None;
    }
    Some((min, max))
}
