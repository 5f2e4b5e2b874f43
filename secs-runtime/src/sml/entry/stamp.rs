//! Time stamps, which start a log's entries. They are kept as written.

use core::cmp::Ordering;
use core::fmt;

use crate::sml::lex::is_one_of;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// A date, a time or both, in ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    text: [u8; Self::MAX],
    length: u8,
}

impl Stamp {
    const MAX: usize = 46;

    /// The stamp that `input` starts with.
    pub fn at(input: &[u8]) -> Option<Self> {
        let dated = || zone(clock(gap(date(input)?)?, true)?);
        let rest = dated()
            .or_else(|| zone(clock(input, false)?))
            .or_else(|| zone(digits_only(input)?))
            .or_else(|| lone_date(input))?;
        let length = input.len() - rest.len();
        let mut text = [0; Self::MAX];
        text.get_mut(..length)?.copy_from_slice(&input[..length]);
        Some(Self { text, length: length as u8 })
    }

    /// The stamp that is all of `text`.
    pub fn parse(text: &str) -> Option<Self> {
        Self::at(text.as_bytes()).filter(|stamp| stamp.as_str() == text)
    }

    /// Which of two stamps of one log is earlier, unless that depends on how their dates are read.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let [(own_date, own_time), (date, time)] = [self, other].map(Self::date_and_time);
        // In a date that starts with the year, the larger units come first.
        let is_ordered = own_date == date
            || [own_date, date].iter().all(|date| digits(date.as_bytes(), 4, 17).is_some());
        is_ordered.then(|| numbers(own_date).cmp(numbers(date)).then(own_time.cmp(&time)))
    }

    /// The date as it is written, and the time of day in nanoseconds. A stamp that has only digits
    /// is returned whole as the date.
    fn date_and_time(&self) -> (&str, u64) {
        let text = self.as_str();
        let after_date =
            date(text.as_bytes()).and_then(gap).filter(|rest| clock(rest, true).is_some());
        let (date, time) = text.split_at(text.len() - after_date.map_or(text.len(), <[u8]>::len));
        if clock(time.as_bytes(), true).is_none() {
            return (text, 0);
        }
        let mut parts = time.splitn(4, |each: char| !each.is_ascii_digit());
        let mut next = || parts.next().and_then(|part| part.parse().ok()).unwrap_or(0_u64);
        let (hour, minute, second) = (next(), next(), next());
        let hour = match time {
            _ if time.ends_with("PM") => hour % 12 + 12,
            _ if time.ends_with("AM") => hour % 12,
            _ => hour,
        };
        let has_fraction = time.rfind(['.', ',']).is_some()
            || time.matches(':').count() == 3 && !time.contains(['+', '-']);
        let fraction = parts.next().filter(|_| has_fraction).unwrap_or_default();
        let digits = fraction.bytes().take_while(u8::is_ascii_digit).chain([b'0'; 9]).take(9);
        let nanoseconds = digits.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
        (date, ((hour * 60 + minute) * 60 + second) * 1_000_000_000 + nanoseconds)
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.text[..self.length.into()]).unwrap_or_default()
    }
}

impl fmt::Debug for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

fn numbers(text: &str) -> impl Iterator<Item = u64> {
    text.split(|each: char| !each.is_ascii_digit()).filter_map(|digits| digits.parse().ok())
}

/// Each part below takes input, and returns what follows the part.
type Rest<'a> = Option<&'a [u8]>;

fn digits(input: &[u8], min: usize, max: usize) -> Rest<'_> {
    let count = input.iter().take(max + 1).take_while(|byte| byte.is_ascii_digit()).count();
    (min..=max).contains(&count).then(|| &input[count..])
}

fn one_of<'a>(input: &'a [u8], marks: &[u8]) -> Rest<'a> {
    input.split_first().filter(|(first, _)| marks.contains(first)).map(|(_, rest)| rest)
}

fn month(input: &[u8]) -> Rest<'_> {
    input.split_at_checked(3).filter(|(name, _)| is_one_of(name, &MONTHS)).map(|(_, rest)| rest)
}

/// `2026-01-05`, `5.1.26`, `05/Jan/2026`, `01-05`, `20260105` or `Jan  5`.
fn date(input: &[u8]) -> Rest<'_> {
    if let Some(rest) = month(input) {
        return digits(gap(rest)?, 1, 2);
    }
    let separated = || {
        let rest = one_of(digits(input, 1, 4)?, b"-/.")?;
        let rest = digits(rest, 1, 2).or_else(|| month(rest))?;
        one_of(rest, b"-/.").and_then(|rest| digits(rest, 1, 4)).or(Some(rest))
    };
    separated().or_else(|| digits(input, 8, 8).filter(|_| is_year(input)))
}

/// Matches a date without a time, but only in a form that cannot be a version number or bytes.
fn lone_date(input: &[u8]) -> Rest<'_> {
    let rest = one_of(digits(input, 4, 4).filter(|_| is_year(input))?, b"-/")?;
    digits(one_of(digits(rest, 2, 2)?, b"-/")?, 2, 2)
}

fn is_year(input: &[u8]) -> bool {
    matches!(input, [b'1', b'9', ..] | [b'2', b'0', ..])
}

fn gap(input: &[u8]) -> Rest<'_> {
    let rest = one_of(input, b" T_-:,")?;
    one_of(rest, b" ").or(Some(rest))
}

fn clock(input: &[u8], after_date: bool) -> Rest<'_> {
    let minutes = digits(one_of(digits(input, 1, 2)?, b":")?, 2, 2)?;
    let rest = fraction(digits(one_of(minutes, b":")?, 2, 2)?);
    match rest {
        // `00:00:00:0A` is bytes.
        [b':', high, low, ..]
            if !after_date && high.is_ascii_hexdigit() && low.is_ascii_hexdigit() =>
        {
            None
        }
        _ => Some(rest),
    }
}

/// `20260105090000` or `20260105 090000`.
fn digits_only(input: &[u8]) -> Rest<'_> {
    let rest = digits(input, 14, 17).or_else(|| digits(gap(digits(input, 8, 8)?)?, 6, 9))?;
    let ends = rest.first().is_none_or(|next| !next.is_ascii_alphanumeric() || *next == b'Z');
    (ends && is_year(input)).then(|| fraction(rest))
}

fn fraction(input: &[u8]) -> &[u8] {
    let dotted = || digits(one_of(input, b".")?, 1, 9);
    dotted().or_else(|| digits(one_of(input, b",:")?, 3, 9)).unwrap_or(input)
}

fn zone(input: &[u8]) -> Rest<'_> {
    let offset = || {
        let rest = one_of(one_of(input, b" ").unwrap_or(input), b"+-")?;
        digits(rest, 4, 4).or_else(|| digits(one_of(digits(rest, 2, 2)?, b":")?, 2, 2))
    };
    let named = || {
        let names = ["Z", " AM", " PM", " UTC"];
        let rest = names.iter().find_map(|name| input.strip_prefix(name.as_bytes()))?;
        rest.first().is_none_or(|next| !next.is_ascii_alphanumeric()).then_some(rest)
    };
    offset().or_else(named).or(Some(input))
}
