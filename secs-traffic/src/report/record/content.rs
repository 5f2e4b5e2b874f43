//! The keys that each kind of record has for a tool's message.

use std::convert::Infallible;
use std::io;

use secs_runtime::codec::Decoder;
use secs_runtime::codec::gem::{EventReports, TraceData};
use secs_runtime::dictionary::{Alarms, Id};
use secs_runtime::{Encoding, RawMessage, Role};
use secs_schema::{Advised, Schema, VariableValue};
use serde::{Serialize, Serializer};

use super::batch::Batch;
use crate::meaning::{Kind, Meaning, Run, Subject, spelled};
use crate::report::named::Values;
use crate::report::object::Object;

/// The bit of ALCD that says that the alarm is set.
const ALARM_SET: u8 = 0x80;

pub(super) struct Content<'a> {
    pub schema: &'a Schema,
    pub encoding: Encoding,
    pub message: &'a RawMessage,
    pub meaning: &'a Meaning<'a>,
    /// If set, the reason why the values must not be named.
    pub doubt: Option<&'a str>,
}

impl<'a> Content<'a> {
    /// Adds one record, or one for each sample.
    pub fn add_to(&self, batch: &mut Batch<'_>) -> io::Result<()> {
        let message = self.message;
        match self.meaning.subject.as_ref().map(|subject| (subject.kind, subject)) {
            Some((Kind::Event, event)) => self.event(batch, event),
            Some((Kind::Alarm, alarm)) if let Ok(report) = Infallible::decode(message) => {
                let code = if report.set { report.category | ALARM_SET } else { report.category };
                add_about(batch, "alarm", alarm, |object| {
                    object.always("set", report.set)?;
                    object.always("code", code)?;
                    object.always("text", self.shown(2))?;
                    self.end(object, has_fields(message, 3))
                })
            }
            Some((Kind::Trace, trace))
                if self.runs().iter().any(|run| run.count > 0) && has_fields(message, 4) =>
            {
                self.samples(batch, trace)
            }
            _ => {
                let name = self.message_name();
                let title = name.map_or_else(|| message.id().to_string(), Into::into);
                batch.add("message", title, |object| {
                    object.always("name", name)?;
                    self.end(object, false)
                })
            }
        }
    }

    /// The name of its event, alarm or trace, or else of the message.
    pub fn name(&self) -> Option<&str> {
        match &self.meaning.subject {
            Some(subject) => subject.name.as_deref(),
            None => self.message_name(),
        }
    }

    fn message_name(&self) -> Option<&str> {
        self.schema.model().message(self.message.id()).map(|known| known.name.written.as_str())
    }

    fn event(&self, batch: &mut Batch<'_>, event: &Subject) -> io::Result<()> {
        let is_whole = EventReports::open(self.message).is_ok_and(|reports| {
            reports.count() == self.runs().len() && !reports.has_extra_fields()
        });
        let is_whole = is_whole && is_sound(self.message);
        add_about(batch, "event", event, |object| {
            object.always("values", self.values())?;
            self.end(object, is_whole)
        })
    }

    fn samples(&self, batch: &mut Batch<'_>, trace: &Subject) -> io::Result<()> {
        let last = TraceData::read(self.message).ok().and_then(|data| data.last_sample);
        let values = self.values();
        let count = values.samples().count();
        for (sample, later) in values.samples().zip((0..count).rev()) {
            add_about(batch, "sample", trace, |object| {
                object.always("number", last.map(|last| i128::from(last) - later as i128))?;
                object.if_any("tool_time", (later == 0).then(|| self.shown(2)).flatten())?;
                object.always("values", sample)?;
                if later == 0 { self.end(object, true) } else { Ok(()) }
            })?;
        }
        Ok(())
    }

    /// Writes the findings. If any value has no name, the whole message is also written, as
    /// `secs decode` writes it.
    fn end(&self, object: &mut Object<'_>, is_all_named: bool) -> io::Result<()> {
        let Self { schema, message, .. } = self;
        let mut advised = Advised::default();
        if !is_all_named {
            object.plain("message", Some(message.id()))?;
            // This comes first, so a body that is too large is never built into items.
            object.hex("body_hex", message.body())?;
            let inspection = schema.inspect(message, Some(Role::Equipment));
            object.always("fields", inspection.streamed_fields(self.encoding))?;
            advised = schema.advise(message, Some(Role::Equipment), inspection.validation());
        }
        let Advised { mut errors, mut warnings } = advised;
        errors.extend(self.meaning.findings.errors().map(ToString::to_string));
        errors.extend(self.doubt.map(Into::into));
        warnings.extend(self.meaning.findings.warnings().map(ToString::to_string));
        // An ID that the schema lacks gets its own warning only once.
        let has_values = self.meaning.runs.is_some();
        if has_values && !is_all_named && errors.is_empty() && warnings.is_empty() {
            warnings.push("not all of its values have names".into());
        }
        object.if_any("errors", Some(errors).filter(|errors| !errors.is_empty()))?;
        object.if_any("warnings", Some(warnings).filter(|warnings| !warnings.is_empty()))
    }

    fn runs(&self) -> &'a [Run<'a>] {
        let runs = self.meaning.runs.as_deref().unwrap_or_default();
        if self.doubt.is_none() || runs.iter().all(|run| run.is_annotated) { runs } else { &[] }
    }

    fn values(&self) -> Values<'a, 'a> {
        let model = self.schema.model();
        Values { model, encoding: self.encoding, runs: self.runs(), is_sampled: false }
    }

    /// One child of the body's list, as a plain value.
    fn shown(&self, index: usize) -> Option<impl Serialize> {
        let mut decoder = field(self.message, index)?;
        let value = VariableValue::read(self.schema.model(), None, &mut decoder).ok()?;
        Some(value.plain(self.encoding))
    }
}

fn add_about(
    batch: &mut Batch<'_>,
    kind: &'static str,
    Subject { id, name, .. }: &Subject,
    rest: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let title = name.as_deref().map_or_else(|| spelled(id), Into::into);
    batch.add(kind, title, |object| {
        object.always("id", PlainId(id))?;
        object.always("name", name.as_deref())?;
        rest(object)
    })
}

/// Serializes as a number or as text.
pub(super) struct PlainId<'a>(pub &'a Id);

impl Serialize for PlainId<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.as_number() {
            Some(number) => number.serialize(serializer),
            None => spelled(self.0).serialize(serializer),
        }
    }
}

/// A decoder at one child of the body's list.
fn field(message: &RawMessage, index: usize) -> Option<Decoder<'_>> {
    let mut decoder = Decoder::new(message.body(), None);
    decoder.begin_list().ok().filter(|count| index < *count)?;
    (0..index).try_for_each(|_| decoder.skip()).ok().map(|()| decoder)
}

/// Whether the body is valid SECS-II and a list of `count` items.
fn has_fields(message: &RawMessage, count: usize) -> bool {
    Decoder::new(message.body(), None).begin_list() == Ok(count) && is_sound(message)
}

fn is_sound(message: &RawMessage) -> bool {
    let mut decoder = Decoder::new(message.body(), None);
    decoder.skip().and_then(|()| decoder.end()).is_ok()
}
