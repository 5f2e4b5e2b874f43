//! One JSON object, as a message.

use std::collections::BTreeMap;

use secs_runtime::codec::data::parse_hex;
use secs_runtime::sml::log::Stamp;
use secs_runtime::{Encoding, Header, MessageId, RawMessage, Role};
use secs_schema::Data;
use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::{Number, Value};

use crate::read::{Event, Options, Place, Recorded, needs_encoding};

/// Keys that `secs decode` prints and that say nothing about the message to be read.
const REPORTED: [&str; 18] = [
    "name",
    "offset",
    "length",
    "line",
    "column",
    "packet",
    "file",
    "source",
    "destination",
    "reply_to",
    "refusal",
    "warnings",
    "explain",
    "event",
    "alarm",
    "command",
    "values",
    "samples",
];

#[derive(Deserialize)]
struct Object {
    message: Option<String>,
    wait: Option<bool>,
    sender: Option<String>,
    #[serde(default, deserialize_with = "whole")]
    device: Option<u16>,
    #[serde(default, deserialize_with = "whole")]
    system: Option<u32>,
    schema: Option<String>,
    time: Option<serde_json::Value>,
    encoding: Option<String>,
    body_hex: Option<String>,
    fields: Option<Data>,
    #[serde(default)]
    errors: Vec<String>,
    #[serde(flatten)]
    others: BTreeMap<String, IgnoredAny>,
}

pub(super) fn read(text: Vec<u8>, place: Place, options: &Options) -> Event {
    let decoded = String::from_utf8(text)
        .map_or_else(|error| Some(options.encoding?.decode(error.as_bytes())?.into_owned()), Some);
    let Some(text) = decoded else {
        return Event::damage(place, "the text is not UTF-8 (name its encoding with --encoding)");
    };
    let parsed = serde_json::from_str::<Object>(text.trim_ascii_end());
    drop(text);
    match parsed.map(|object| object.message(options)) {
        Ok(Ok(recorded)) => {
            let warnings =
                recorded.warnings.iter().map(|text| format!("{place}: {text}")).collect();
            let place = Place { stamp: recorded.place.stamp, ..place };
            Event::Message(Recorded { place, warnings, ..recorded })
        }
        Ok(Err(reason)) => Event::damage(place, reason),
        Err(error) => {
            let line = place.line.map(|line| line + error.line().saturating_sub(1) as u64);
            let reason = error.to_string();
            let reason = reason.rsplit_once(" at line ").map_or(&*reason, |(reason, _)| reason);
            let place = Place { line, column: Some(error.column() as u64), ..place };
            Event::damage(place, format_args!("not a message in JSON: {reason:.500}"))
        }
    }
}

impl Object {
    fn message(self, options: &Options) -> Result<Recorded, String> {
        let id = self.id()?;
        let sender = self.sender()?.or(options.role);
        if let Some(device) = self.device.filter(|&device| device > Header::MAX_DEVICE) {
            return Err(format!("a device ID is at most {}, not {device}", Header::MAX_DEVICE));
        }
        let unknown = self.others.keys().filter(|key| !REPORTED.contains(&key.as_str()));
        let mut warnings: Vec<_> = unknown.map(|key| format!("unknown key `{key:.100}`")).collect();
        let body = self.body(id, sender, options, &mut warnings)?;
        let wait = self.wait.unwrap_or(options.requires_reply(id));
        let recorded = Recorded::new(RawMessage::new(id, wait, body), sender);
        let stamp = self.time.as_ref().and_then(|time| Stamp::parse(time.as_str()?));
        let place = Place { stamp, ..Place::default() };
        Ok(Recorded { device: self.device, system: self.system, place, warnings, ..recorded })
    }

    fn id(&self) -> Result<MessageId, String> {
        match (&self.message, self.errors.first()) {
            (Some(id), _) => id.trim().parse().map_err(|error| format!("`message`: {error}")),
            (None, Some(damage)) => Err(format!("{damage:.500}")),
            (None, None) => Err("expected a `message` key such as \"S1F1\"".into()),
        }
    }

    fn sender(&self) -> Result<Option<Role>, String> {
        let named = |name: &str| {
            let mut roles = [Role::Host, Role::Equipment].into_iter();
            let role = roles.find(|role| role.to_string().eq_ignore_ascii_case(name.trim()));
            role.ok_or("`sender` is \"host\" or \"equipment\"".into())
        };
        self.sender.as_deref().map(named).transpose()
    }

    fn encoding(&self, options: &Options) -> Result<Encoding, String> {
        match &self.encoding {
            Some(name) => crate::read::encoding_named(name),
            None => Ok(options.encoding.unwrap_or(Encoding::UTF8)),
        }
    }

    /// Returns the body. `body_hex` keeps the formats as received, so it is used unless `fields`
    /// has been edited.
    fn body(
        &self,
        id: MessageId,
        sender: Option<Role>,
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<u8>, String> {
        let (schema, encoding) = (&options.schema, self.encoding(options)?);
        let bytes = self.body_hex.as_deref().map(hex).transpose()?;
        let Some(fields) = &self.fields else { return Ok(bytes.unwrap_or_default()) };
        if let Some(message) = bytes.map(|bytes| RawMessage::new(id, false, bytes))
            && schema.inspect(&message, sender).has_fields(fields, encoding)
        {
            return Ok(message.into_body());
        }
        let foreign = self.schema.as_ref().filter(|name| *name != schema.name());
        let advice =
            foreign.map(|name| format!("`fields` came from `{name:.100}`; name it with --schema"));
        let composed =
            schema.compose(id, sender, fields, encoding).map_err(|error| match &advice {
                Some(advice) => format!("{error} ({advice})"),
                None => error.to_string(),
            });
        warnings.extend(advice);
        let assumed = self.encoding.is_none() && options.encoding.is_none();
        if assumed && composed.as_deref().is_ok_and(needs_encoding) {
            let remedy = "name the tool's encoding with --encoding";
            warnings.push(format!("text that is not ASCII is taken to be UTF-8 ({remedy})"));
        }
        composed
    }
}

fn hex(text: &str) -> Result<Vec<u8>, String> {
    parse_hex(text).map_err(|count| format!("`body_hex` is not hex after its first {count} bytes"))
}

/// pandas writes the integers of a column that has gaps as floats.
fn whole<'de, D: Deserializer<'de>, T: Deserialize<'de>>(input: D) -> Result<Option<T>, D::Error> {
    let Some(number) = Option::<Number>::deserialize(input)? else { return Ok(None) };
    let whole = number.as_f64().filter(|&float| float == float as u32 as f64);
    let number = whole.map_or(number, |float| (float as u32).into());
    T::deserialize(Value::Number(number)).map(Some).map_err(D::Error::custom)
}
