//! How a tool's behaviour departs from GEM. `docs/departures.md` describes each key.
//!
//! Every value is read and written as a schema spells it. So the loader, the manual and generated
//! code need no list of their own, and code that was generated before a key was added still loads.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::time::Duration;

use super::MessageSet;
use crate::MessageId;
use crate::codec::data::parse_bool;

macro_rules! departures {
    ($($key:ident: $type:ty,)+) => {
        /// The default is a tool that follows GEM.
        #[derive(Debug, Clone, Default, PartialEq)]
        pub struct Departures {
            $(pub $key: $type,)+
        }

        impl Departures {
            pub const KEYS: &[&str] = &[$(stringify!($key)),+];

            /// Sets one key. The error says what was expected.
            pub fn set(&mut self, key: &str, text: &str) -> Result<(), &'static str> {
                match key {
                    $(stringify!($key) => {
                        self.$key = Spelled::read(text).ok_or(<$type>::EXPECTED)?;
                    })+
                    _ => return Err("a known departure"),
                }
                Ok(())
            }

            /// Every key, with its value if that departs from GEM.
            pub fn entries(&self) -> Vec<(&'static str, Option<String>)> {
                let usual = Self::default();
                alloc::vec![
                    $((stringify!($key), (self.$key != usual.$key).then(|| self.$key.write())),)+
                ]
            }
        }
    };
}

departures! {
    unknown_messages: UnknownMessages,
    misses: MessageSet,
    answers_late: MessageSet,
    one_transaction: bool,
    heartbeat: Option<Duration>,
    refuses_s1f17_on_line: bool,
    reports_off_line: bool,
    forgets_set_up_off_line: bool,
    keeps_queue: bool,
    event_message: EventMessage,
    constant_dataid: bool,
    overwrites_reports: bool,
    max_links: Option<usize>,
    longest_s2f37: Option<usize>,
    refuses_s2f39: bool,
    all_alarms: AllAlarms,
    spool_never_busy: bool,
    spool_never_empty: bool,
    spool_delay: Option<Duration>,
    spool_batch: Option<usize>,
}

/// A value that can be read from and written as text in a schema.
trait Spelled: Sized {
    const EXPECTED: &str;

    fn read(text: &str) -> Option<Self>;

    fn write(&self) -> String;
}

macro_rules! words {
    ($($(#[$doc:meta])* $name:ident { $usual:ident: $first:literal, $($other:ident: $word:literal),+ })+) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
        pub enum $name {
            #[default]
            $usual,
            $($other),+
        }

        impl Spelled for $name {
            const EXPECTED: &str = concat!("one of `", $first, $("`, `", $word,)+ "`");

            fn read(text: &str) -> Option<Self> {
                [Self::$usual, $(Self::$other),+].into_iter().find(|word| word.write() == text)
            }

            fn write(&self) -> String {
                String::from(match self {
                    Self::$usual => $first,
                    $(Self::$other => $word),+
                })
            }
        }
    )+};
}

words! {
    /// What the tool does with a message that it does not have.
    UnknownMessages { Refused: "refused", Ignored: "ignored", Aborted: "aborted" }
    /// What the tool does with an S5F3 for every alarm.
    AllAlarms { Accepted: "accepted", Refused: "refused", Disconnects: "disconnects" }
    /// The message that carries the tool's events.
    EventMessage { S6F11: "S6F11", S6F3: "S6F3", S6F9: "S6F9", S6F13: "S6F13" }
}

impl EventMessage {
    pub fn id(self) -> MessageId {
        let function = match self {
            Self::S6F3 => 3,
            Self::S6F9 => 9,
            Self::S6F11 => 11,
            Self::S6F13 => 13,
        };
        MessageId::new(6, function)
    }
}

impl Spelled for bool {
    const EXPECTED: &str = "`true` or `false`";

    fn read(text: &str) -> Option<Self> {
        parse_bool(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Spelled for Option<usize> {
    const EXPECTED: &str = "a whole number from 1 to 65535";

    fn read(text: &str) -> Option<Self> {
        text.parse::<u16>().ok().filter(|&count| count > 0).map(|count| Some(count.into()))
    }

    fn write(&self) -> String {
        self.unwrap_or_default().to_string()
    }
}

impl Spelled for Option<Duration> {
    const EXPECTED: &str = "seconds from 0.001 to 86400";

    fn read(text: &str) -> Option<Self> {
        let seconds = text.parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds))?;
        Some(Some(Duration::from_secs_f64(seconds)))
    }

    fn write(&self) -> String {
        format!("{}", self.unwrap_or_default().as_nanos() as f64 / 1e9)
    }
}

impl Spelled for MessageSet {
    const EXPECTED: &str = "primary messages, such as S2F33";

    fn read(text: &str) -> Option<Self> {
        let primary = |word: &str| word.parse::<MessageId>().ok().filter(|id| id.is_primary());
        let words = text.split(", ").filter(|word| !word.is_empty());
        let mut ids = words.map(primary).collect::<Option<Vec<_>>>()?;
        ids.sort();
        Some(Self(ids))
    }

    fn write(&self) -> String {
        self.0.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
    }
}
