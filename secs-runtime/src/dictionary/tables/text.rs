//! The text form of the tables. Each line is one row: its kind, followed by its fields as an SML
//! list.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Class, Conform, Control, Departures, Encoded, MessageSet, Tables};
use crate::codec::Formats;
use crate::dictionary::{Id, Notation};
use crate::{ClockForm, Format, Item};

/// A row, or one of its fields.
pub(super) trait Cell: Sized {
    fn to_item(&self) -> Item;
    fn from_item(item: &Item) -> Option<Self>;
}

macro_rules! rows {
    ($($(#[$doc:meta])* pub struct $row:ident {
        $($(#[$field_doc:meta])* pub $field:ident: $type:ty,)+
    })+) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq)]
        pub struct $row {
            $($(#[$field_doc])* pub $field: $type,)+
        }

        impl text::Cell for $row {
            fn to_item(&self) -> Item {
                Item::list([$(text::Cell::to_item(&self.$field)),+])
            }

            fn from_item(item: &Item) -> Option<Self> {
                let [$($field),+] = item.as_list()? else { return None };
                Some(Self { $($field: text::Cell::from_item($field)?),+ })
            }
        }
    )+};
}
pub(super) use rows;

macro_rules! tables {
    ($($table:ident)+) => {
        impl fmt::Display for Tables {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                writeln!(f, "{}\n{}", self.tool.to_item(), self.messages.to_item())?;
                $(for row in &self.$table {
                    writeln!(f, "{} {}", stringify!($table), row.to_item())?;
                })+
                for (key, value) in self.departures.entries() {
                    if let Some(value) = value {
                        writeln!(f, "departures {key} {value}")?;
                    }
                }
                Ok(())
            }
        }

        impl Tables {
            fn parse(text: &str, codecs: Vec<Box<dyn Conform>>) -> Option<Self> {
                let mut lines = text.trim().lines();
                let (tool, messages) = (parse(lines.next()?)?, parse(lines.next()?)?);
                let departures = Departures::default();
                let mut tables = Self { tool, departures, messages, codecs, $($table: Vec::new()),+ };
                for line in lines {
                    match line.split_once(' ')? {
                        $((stringify!($table), row) => tables.$table.push(parse(row)?),)+
                        ("departures", entry) => {
                            let (key, value) = entry.split_once(' ')?;
                            tables.departures.set(key, value).ok()?;
                        }
                        _ => return None,
                    }
                }
                Some(tables)
            }
        }
    };
}

tables!(items shapes skeletons variables reports events alarms commands traces);

fn parse<T: Cell>(line: &str) -> Option<T> {
    T::from_item(&line.parse().ok()?)
}

impl Tables {
    /// Parses the text that `Display` wrote. `codecs` has one codec for each shape.
    pub fn generated(text: &str, codecs: &[&'static dyn Conform]) -> Self {
        let codecs = codecs.iter().map(|&codec| Box::new(codec) as _).collect();
        Self::parse(text, codecs).expect("`secs-gen` and `secs-runtime` are of one version")
    }
}

macro_rules! cells {
    ($($type:ty: |$value:ident| $to:expr, |$item:ident| $from:expr;)+) => {$(
        impl Cell for $type {
            fn to_item(&self) -> Item {
                let $value = self;
                $to.into()
            }

            fn from_item($item: &Item) -> Option<Self> {
                $from
            }
        }
    )+};
}

cells! {
    bool: |flag| *flag, |item| item.to_number();
    u8: |number| *number, |item| item.to_number();
    u16: |number| *number, |item| item.to_number();
    u32: |number| *number, |item| item.to_number();
    u64: |number| *number, |item| item.to_number();
    usize: |number| *number as u32, |item| item.to_number::<u32>()?.try_into().ok();
    Item: |item| item.clone(), |item| Some(item.clone());
    Encoded: |encoded| Item::binary(&encoded.0), |item| Some(Self(item.as_binary()?.into()));
    String: |string| string.as_str(), |item| text(item).map(String::from);
    Id: |id| Notation::ANY.item(id).unwrap_or(Item::empty(Format::Ascii)),
        |item| Id::from_item(item);
    Class: |class| class.word(),
        |item| Some(Class::WORDS.iter().find(|entry| Some(entry.0) == text(item))?.1);
    Control: |control| *control as u8,
        |item| Some(Control::WORDS.iter().find(|entry| entry.1.to_item() == *item)?.1);
    ClockForm: |form| form.to_string(),
        |item| ClockForm::ALL.into_iter().find(|form| form.to_item() == *item);
    Formats: |formats| spaced(formats.iter()),
        |item| text(item)?.split_whitespace().map(Format::from_name).collect();
    MessageSet: |set| spaced(set.0.iter()), |item| {
        text(item)?.split_whitespace().map(|id| id.parse().ok()).collect::<Option<_>>().map(Self)
    };
}

fn text(item: &Item) -> Option<&str> {
    str::from_utf8(item.as_text()?.as_bytes()).ok()
}

fn spaced(words: impl Iterator<Item = impl ToString>) -> String {
    words.map(|word| word.to_string()).collect::<Vec<_>>().join(" ")
}

impl<T: Cell> Cell for Vec<T> {
    fn to_item(&self) -> Item {
        Item::list(self.iter().map(T::to_item))
    }

    fn from_item(item: &Item) -> Option<Self> {
        item.as_list()?.iter().map(T::from_item).collect()
    }
}

impl<T: Cell> Cell for Option<T> {
    fn to_item(&self) -> Item {
        Item::list(self.iter().map(T::to_item))
    }

    fn from_item(item: &Item) -> Option<Self> {
        Some(Vec::from_item(item)?.pop())
    }
}
