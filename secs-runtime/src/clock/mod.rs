mod civil;
mod parse;

use alloc::format;
use core::fmt;

pub use civil::{Date, Time};
pub(crate) use parse::parse;

use crate::Text;

/// A way to write a date and time in an `A` item. It displays as its pattern.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClockForm {
    /// `YYMMDDhhmmss`, for the years 1969 to 2068.
    Digits12,
    /// `YYYYMMDDhhmmss`. Not a form of E5, but some tools use it.
    Digits14,
    /// `YYYYMMDDhhmmsscc`, with hundredths of a second.
    Digits16,
    /// ISO 8601: `YYYY-MM-DDThh:mm:ss`, then perhaps a fraction and a zone.
    Iso,
}

impl ClockForm {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Digits12, Self::Digits14, Self::Digits16, Self::Iso];
}

impl fmt::Display for ClockForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Digits12 => "YYMMDDhhmmss",
            Self::Digits14 => "YYYYMMDDhhmmss",
            Self::Digits16 => "YYYYMMDDhhmmsscc",
            Self::Iso => "YYYY-MM-DDThh:mm:ss.sZ",
        })
    }
}

/// A date and time as a tool writes it.
///
/// It keeps its text, so a tool's impossible date still decodes and re-encodes; validation reports
/// it. The date and the time are read separately, as some tools honour one without the other.
///
/// ```
/// use secs_runtime::{Clock, ClockForm, Date, Time};
///
/// let (date, noon) = (Date::new(2024, 12, 31).unwrap(), Time::new(12, 0, 0, 0).unwrap());
/// assert_eq!(Clock::new(ClockForm::Digits12, date, noon), Some(Clock::from("241231120000")));
///
/// let late = Clock::from("241231250000");
/// assert_eq!((late.date(), late.time()), (Some(date), None));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Clock(Text);

impl Clock {
    /// The date and time in `form`, or `None` if two digits cannot express the year.
    ///
    /// A finer fraction than the form has is cut off. [`ClockForm::Iso`] is written as UTC.
    pub fn new(form: ClockForm, date: Date, time: Time) -> Option<Self> {
        let year = date.year();
        let (hour, minute, second) = (time.hour(), time.minute(), time.second());
        let rest = format!("{:02}{:02}{hour:02}{minute:02}{second:02}", date.month(), date.day());
        let text = match form {
            ClockForm::Digits12 => {
                year.checked_sub(parse::FIRST_SHORT_YEAR).filter(|&years| years < 100)?;
                format!("{:02}{rest}", year % 100)
            }
            ClockForm::Digits14 => format!("{year:04}{rest}"),
            ClockForm::Digits16 => format!("{year:04}{rest}{:02}", time.nanosecond() / 10_000_000),
            ClockForm::Iso => format!("{date}T{time}.{:03}Z", time.nanosecond() / 1_000_000),
        };
        Some(Self(text.into()))
    }

    /// The form that the text is in, if any.
    pub fn form(&self) -> Option<ClockForm> {
        parse(self.0.as_bytes()).map(|reading| reading.form)
    }

    /// The date, if it is a real one.
    pub fn date(&self) -> Option<Date> {
        parse(self.0.as_bytes())?.date
    }

    /// The time of day, if it is a real one.
    pub fn time(&self) -> Option<Time> {
        parse(self.0.as_bytes())?.time
    }

    /// The offset from UTC in minutes, positive if ahead. Only the ISO form can have an offset.
    pub fn utc_offset(&self) -> Option<i16> {
        parse(self.0.as_bytes())?.utc_offset
    }

    /// The text on the wire.
    pub fn text(&self) -> &Text {
        &self.0
    }
}

#[cfg(feature = "jiff")]
impl Clock {
    /// Like [`Clock::new`], from jiff's date-time.
    pub fn from_jiff(form: ClockForm, at: jiff::civil::DateTime) -> Option<Self> {
        let date = Date::new(at.year().try_into().ok()?, at.month() as u8, at.day() as u8)?;
        let nanosecond = at.subsec_nanosecond() as u32;
        let time = Time::new(at.hour() as u8, at.minute() as u8, at.second() as u8, nanosecond)?;
        Self::new(form, date, time)
    }

    /// The date and time as written, without the [offset](Self::utc_offset), if both are real.
    pub fn to_jiff(&self) -> Option<jiff::civil::DateTime> {
        let (date, time) = (self.date()?, self.time()?);
        let day = jiff::civil::Date::new(date.year() as i16, date.month() as i8, date.day() as i8);
        let (hour, minute, second) = (time.hour() as i8, time.minute() as i8, time.second() as i8);
        Some(day.ok()?.at(hour, minute, second, time.nanosecond() as i32))
    }
}

impl From<Text> for Clock {
    fn from(text: Text) -> Self {
        Self(text)
    }
}

impl From<&str> for Clock {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
