//! Starting a trace, and its samples.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::DataItem;
use super::parse::{self, Parsed};
use super::{Body, GemEncoder, id};
use crate::codec::{Decoder, Result};
use crate::dictionary::Id;
use crate::dictionary::tables::Trace;
use crate::{Item, RawMessage};

/// S2F23. A request to stop needs only TRID and TOTSMP, so each other field is read on demand.
pub struct TraceRequest<'a> {
    pub id: Id,
    /// The TRID as it was sent.
    pub id_item: &'a Item,
    fields: &'a [Item; 5],
}

impl<'a> TraceRequest<'a> {
    pub fn read(body: &'a Item) -> Parsed<Self> {
        let fields = parse::record(body)?;
        Ok(Self { id: parse::id(&fields[0])?, id_item: &fields[0], fields })
    }

    /// DSPER in hundredths of a second. It is `None` if the text is not a period above zero.
    pub fn period(&self) -> Parsed<Option<u32>> {
        Ok(read_period(parse::text(&self.fields[1])?.trimmed().as_bytes()))
    }

    /// TOTSMP. Zero stops the trace.
    pub fn total(&self) -> Parsed<u64> {
        parse::number(&self.fields[2])
    }

    /// REPGSZ
    pub fn group(&self) -> Parsed<u64> {
        parse::number(&self.fields[3])
    }

    pub fn variables(&self) -> Parsed<Vec<Id>> {
        parse::ids(&self.fields[4])
    }

    /// The body that asks for `total` samples of one of the schema's traces.
    pub fn write(encoder: &GemEncoder, trace: &Trace, total: u64) -> Item {
        Item::list([
            encoder.id(DataItem::TRID, &trace.id),
            encoder.text(DataItem::DSPER, write_period(trace.hundredths)),
            encoder.number(DataItem::TOTSMP, total),
            encoder.number(DataItem::REPGSZ, trace.group.into()),
            encoder.ids(id(2, 23), DataItem::SVID, &encoder.variable_ids(&trace.variables)),
        ])
    }
}

/// DSPER is `hhmmss`, or `hhmmsscc` with hundredths of a second.
fn read_period(text: &[u8]) -> Option<u32> {
    if !matches!(text.len(), 6 | 8) || !text.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let two_digits = |start: usize| match text.get(start..start + 2) {
        Some(&[tens, ones]) => u32::from(tens - b'0') * 10 + u32::from(ones - b'0'),
        _ => 0,
    };
    let [hours, minutes, seconds, hundredths] = [0, 2, 4, 6].map(two_digits);
    let period = ((hours * 60 + minutes) * 60 + seconds) * 100 + hundredths;
    (minutes < 60 && seconds < 60 && period > 0).then_some(period)
}

fn write_period(period: u32) -> String {
    let (seconds, hundredths) = (period / 100, period % 100);
    let whole = format!("{:02}{:02}{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if hundredths == 0 { whole } else { format!("{whole}{hundredths:02}") }
}

/// S6F1. The values stay encoded.
pub struct TraceData<'a> {
    pub id: Id,
    /// SMPLN, which is that of the last sample in the message.
    pub last_sample: Option<u64>,
    /// A decoder at STIME.
    pub time: Decoder<'a>,
    /// A decoder at the list of values, which holds one sample after another.
    pub values: Decoder<'a>,
}

impl<'a> TraceData<'a> {
    pub fn read(message: &'a RawMessage) -> Result<Self> {
        let mut decoder = Decoder::new(message.body(), None);
        decoder.begin_record(decoder.clone().begin_list()?.max(4))?;
        let id = decoder.id()?;
        let last_sample = decoder.clone().id().ok().and_then(|number| number.to_number());
        decoder.skip()?;
        let time = decoder.clone();
        decoder.skip()?;
        Ok(Self { id, last_sample, time, values: decoder })
    }

    /// The body, from a TRID and an STIME as they are sent, and `count` encoded values.
    pub fn write(
        encoder: &GemEncoder,
        trace: &Item,
        last_sample: u64,
        time: &Item,
        (count, values): (usize, &[u8]),
    ) -> Parsed<Vec<u8>> {
        let mut body = Body::default();
        body.list(4).item(trace).item(&encoder.number(DataItem::SMPLN, last_sample)).item(time);
        body.list(count).encoded(values);
        body.finish()
    }
}
