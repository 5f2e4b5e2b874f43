use core::convert::Infallible;
use core::fmt;

use super::Id;
use crate::codec::{Codec, Decoder, Formats, Rules};
use crate::{Error, ErrorKind, Format, Message, MessageId, RawMessage, Step, Text};

const REPORT: MessageId = MessageId::new(5, 1);

/// The bit of ALCD that says "set".
const SET: u8 = 0x80;

/// All the alarms of one tool: the generated `Alarm` enum. An alarm displays as its name.
pub trait Alarms: Copy + Ord + fmt::Debug + Send + 'static {
    /// Each alarm with its ID and name. The table is sorted both by alarm and by ID.
    #[doc(hidden)]
    const TABLE: &'static [(Self, Id, &'static str)];

    /// The alarm with this ALID, if the schema has one.
    fn from_id(id: &Id) -> Option<Self> {
        Some(Self::TABLE[Self::TABLE.binary_search_by(|(_, own, _)| own.cmp(id)).ok()?].0)
    }

    /// Its ALID.
    fn id(self) -> Id {
        row(self).1.clone()
    }

    /// Its name in the schema.
    fn name(self) -> &'static str {
        row(self).2
    }

    /// Decodes an S5F1. Fields that a vendor adds after the text are ignored.
    fn decode(raw: &RawMessage) -> Result<AlarmReport<Self>, Error> {
        if raw.id() != REPORT {
            return Err(Error::new(ErrorKind::Mismatch, REPORT, raw.id()));
        }
        read(&mut Decoder::new(raw.body(), None)).map_err(|error| error.in_message(REPORT))
    }

    /// [`decode`](Self::decode), for a message that is typed already.
    fn from_message<M: Message>(message: &M) -> Result<AlarmReport<Self>, Error> {
        Self::decode(&RawMessage::new(M::INFO.id(), false, message.encode_unchecked()?))
    }
}

fn row<A: Alarms>(alarm: A) -> &'static (A, Id, &'static str) {
    &A::TABLE[A::TABLE.partition_point(|(other, ..)| *other < alarm)]
}

/// An empty set of alarms, for programs without generated code.
impl Alarms for Infallible {
    const TABLE: &'static [(Self, Id, &'static str)] = &[];
}

fn read<A: Alarms>(decoder: &mut Decoder<'_>) -> Result<AlarmReport<A>, Error> {
    const CODE: Rules<'_> = Rules::new(Format::Binary).accept(Formats::SCALAR);
    const TEXT: Rules<'_> = Rules::new(Format::Ascii).accept(Formats::TEXT);
    let within = |field: &'static str| move |error: Error| error.within(Step::Field(field.into()));
    let fields = decoder.clone().begin_list().unwrap_or(0).max(3);
    decoder.begin_record(fields)?;
    let code: u8 = CODE.read(decoder).map_err(within("alcd"))?;
    let id = decoder.id().map_err(within("alid"))?;
    let text = TEXT.read(decoder).map_err(within("altx"))?;
    (3..fields).try_for_each(|_| decoder.skip())?;
    decoder.end()?;
    Ok(AlarmReport {
        alarm: A::from_id(&id),
        id,
        set: code & SET != 0,
        category: code & !SET,
        text,
    })
}

/// A tool's report that an alarm was set or cleared.
///
/// It displays as `Overheat set: Chamber above limit`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlarmReport<A> {
    /// The alarm, or `None` if the schema does not define it.
    pub alarm: Option<A>,
    /// Its ALID.
    pub id: Id,
    /// True if the alarm was set, and false if it was cleared.
    pub set: bool,
    /// The low seven bits of ALCD.
    pub category: u8,
    /// The tool's text for it.
    pub text: Text,
}

impl<A: Alarms> fmt::Display for AlarmReport<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.alarm {
            Some(alarm) => f.write_str(alarm.name())?,
            None => write!(f, "alarm {}", self.id)?,
        }
        write!(f, " {}: {}", if self.set { "set" } else { "cleared" }, self.text.trimmed())
    }
}

#[cfg(feature = "serde")]
impl<A: Alarms> serde::Serialize for AlarmReport<A> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(Some(4))?;
        map.serialize_entry("id", &self.id)?;
        map.serialize_entry("name", &self.alarm.map(A::name))?;
        map.serialize_entry("set", &self.set)?;
        map.serialize_entry("text", &crate::codec::Plain::item(&self.text.clone().into(), false))?;
        map.end()
    }
}
