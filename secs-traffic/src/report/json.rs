//! A checked message, or damage, as one line of JSON. The keys are a public contract.

use std::io::{self, Write};

use secs_runtime::Encoding;
use serde::{Serialize, Serializer};

use super::named::Values;
use super::object::Object;
use super::{Checked, Hex, Printer, explain};
use crate::meaning::{Kind, Meaning, Subject};
use crate::read::Damage;

pub(super) fn message(
    out: &mut dyn Write,
    printer: &Printer,
    checked: &Checked<'_>,
) -> io::Result<()> {
    let (recorded, message) = (checked.recorded, &checked.recorded.message);
    let mut object = Object::new(out);
    object.plain("message", Some(message.id()))?;
    object.always("wait", message.wait())?;
    object.if_any("name", checked.inspection.name())?;
    object.plain("sender", recorded.sender)?;
    object.if_any("device", recorded.device)?;
    object.if_any("system", recorded.system)?;
    object.if_any("file", printer.file.as_deref())?;
    if recorded.has_place() {
        object.place(&recorded.place, None)?;
    }
    object.plain("reply_to", recorded.reply_to)?;
    object.if_any("refusal", checked.refusal())?;
    object.always("schema", checked.schema.name())?;
    object.if_any("encoding", checked.needs_encoding().then(|| printer.encoding.name()))?;
    object.hex("body_hex", message.body())?;
    object.always("fields", checked.inspection.streamed_fields(printer.encoding))?;
    let Meaning { subject, runs, is_sampled, .. } = &checked.meaning;
    if let Some(Subject {
        kind: kind @ (Kind::Event | Kind::Alarm | Kind::Command), name, ..
    }) = subject
    {
        object.always(kind.noun(), name.as_deref())?;
    }
    let (model, encoding, is_sampled) = (checked.schema.model(), printer.encoding, *is_sampled);
    let values = runs.as_deref().map(|runs| Values { model, encoding, runs, is_sampled });
    object.if_any(if is_sampled { "samples" } else { "values" }, values)?;
    object.always("errors", Vec::from_iter(checked.errors()))?;
    object.always("warnings", Vec::from_iter(checked.warnings()))?;
    object.if_any("explain", printer.explain.then_some(Explained(checked, printer.encoding)))?;
    object.end()
}

pub(super) fn damage(out: &mut dyn Write, printer: &Printer, damage: &Damage) -> io::Result<()> {
    let mut object = Object::new(out);
    object.always("message", ())?;
    object.always("wait", ())?;
    object.if_any("file", printer.file.as_deref())?;
    object.place(&damage.place, damage.length)?;
    object.always("body_hex", ())?;
    object.always("fields", ())?;
    object.always("errors", [&damage.reason])?;
    object.always("warnings", [(); 0])?;
    object.end()
}

#[derive(Serialize)]
struct Row {
    offset: Option<usize>,
    hex: String,
    meaning: String,
}

struct Explained<'a>(&'a Checked<'a>, Encoding);

impl Serialize for Explained<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(explain::rows(self.0, self.1).map(|row| Row {
            offset: row.offset,
            hex: Hex(&row.bytes).to_string(),
            meaning: row.meaning,
        }))
    }
}
