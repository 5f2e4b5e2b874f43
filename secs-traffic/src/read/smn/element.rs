//! One `SECSMessage` element, as a message.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event as Xml};
use secs_runtime::codec::header;
use secs_runtime::limits::{MAX_DEPTH, MAX_ITEMS, MAX_LENGTH};
use secs_runtime::sml::lex;
use secs_runtime::sml::log::{Stamp, append_value, is_outgoing, sender};
use secs_runtime::{Encoding, Format, LocalizedText, MessageId, RawMessage};

use crate::read::{Event, Place, Recorded, xml_boolean};

type Result<T> = std::result::Result<T, String>;

pub(super) struct Reader {
    encoding: Option<Encoding>,
    /// Whether text has been assumed to be UTF-8, and whether that has been reported.
    assumed: bool,
    warned: bool,
}

/// The state of reading one element.
struct Walk<'a> {
    xml: quick_xml::Reader<&'a [u8]>,
    reader: &'a mut Reader,
    items: usize,
}

impl Reader {
    pub fn new(encoding: Option<Encoding>) -> Self {
        Self { encoding, assumed: false, warned: false }
    }

    /// `text` starts with the element, and may go on after it.
    pub fn read(&mut self, text: &[u8], place: Place) -> Event {
        let text = str::from_utf8(text).ok().map(Cow::from).or_else(|| self.encoding?.decode(text));
        let Some(text) = text else {
            return Event::damage(
                place,
                "the text is not UTF-8 (name its encoding with --encoding)",
            );
        };
        let mut walk = Walk { xml: quick_xml::Reader::from_str(&text), reader: self, items: 0 };
        walk.xml.config_mut().expand_empty_elements = true;
        match walk.message(place) {
            Ok(mut recorded) => {
                if self.assumed && !std::mem::replace(&mut self.warned, true) {
                    let remedy = "name the tool's encoding with --encoding";
                    let text = format!("text that is not ASCII is taken to be UTF-8 ({remedy})");
                    recorded.warnings.push(format!("{place}: {text}"));
                }
                Event::Message(recorded)
            }
            Err(reason) => {
                let before = text.as_bytes().iter().take(walk.xml.buffer_position() as usize);
                let lines = before.filter(|&&byte| byte == b'\n').count() as u64;
                let line = place.line.map(|line| line + lines);
                Event::damage(Place { line, ..place }, format_args!("{reason:.500}"))
            }
        }
    }

    fn encode(&mut self, format: Format, text: &str) -> Result<Vec<u8>> {
        let encoding = match format {
            Format::Localized if text.is_empty() => return Ok(Vec::new()),
            Format::Localized => {
                return Ok([&LocalizedText::UTF8.to_be_bytes(), text.as_bytes()].concat());
            }
            _ if text.is_ascii() => Encoding::ASCII,
            Format::Jis8 => Encoding::JIS8,
            _ => self.encoding.unwrap_or_else(|| {
                self.assumed = true;
                Encoding::UTF8
            }),
        };
        let bytes = encoding.encode(text).map(Vec::from);
        bytes.ok_or_else(|| format!("`{text:.32}` cannot be written in {}", encoding.name()))
    }
}

impl<'a> Walk<'a> {
    fn next(&mut self) -> Result<Xml<'a>> {
        match self.xml.read_event() {
            Ok(Xml::Eof) => Err("the SECSMessage has no end".into()),
            event => event.map_err(|error| error.to_string()),
        }
    }

    /// The start of the next child, or `None` at the end of its parent.
    fn child(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.next()? {
                Xml::Start(start) => return Ok(Some(start)),
                Xml::End(_) => return Ok(None),
                Xml::Comment(_) | Xml::PI(_) => {}
                text if text.trim().is_empty() => {}
                text => return Err(format!("expected an element, found `{:.32}`", text.trim())),
            }
        }
    }

    fn message(&mut self, place: Place) -> Result<Recorded> {
        let start = self.child()?.ok_or("expected a SECSMessage")?;
        let mut body = Vec::new();
        while let Some(child) = self.child()? {
            if child.local_name().as_ref() == "SECSData" {
                while let Some(item) = self.child()? {
                    if !body.is_empty() {
                        return Err("expected one item in SECSData, found more".into());
                    }
                    self.item(&item, 0, &mut body)?;
                }
            } else if lex::format(child.local_name().as_ref().as_bytes()).is_some() {
                return Err("expected SECSData around the body".into());
            } else {
                self.xml.read_to_end(child.name()).map_err(|error| error.to_string())?;
            }
        }
        described(&start, body, place)
    }

    fn item(&mut self, start: &BytesStart<'_>, depth: usize, out: &mut Vec<u8>) -> Result<()> {
        let name = start.local_name();
        let format = lex::format(name.as_ref().as_bytes());
        let format = format.ok_or_else(|| {
            format!("expected an item such as LST, found `{:.32}`", name.as_ref())
        })?;
        self.items += 1;
        let (mut data, mut length) = (Vec::new(), 0);
        match format {
            _ if self.items > MAX_ITEMS => {
                return Err(format!("a body has at most {MAX_ITEMS} items"));
            }
            Format::List if depth == MAX_DEPTH => {
                return Err(format!("lists are nested at most {MAX_DEPTH} deep"));
            }
            Format::List => {
                while let Some(child) = self.child()? {
                    self.item(&child, depth + 1, &mut data)?;
                    length += 1;
                }
            }
            _ if format.is_text() => {
                let text = self.text()?;
                data = self.reader.encode(format, &text)?;
                length = data.len();
            }
            _ => {
                for word in self.text()?.split_whitespace() {
                    append_value(format, word.as_bytes(), &mut data)?;
                    length = data.len();
                    if length > MAX_LENGTH {
                        break;
                    }
                }
            }
        }
        if length > MAX_LENGTH || out.len() + data.len() > crate::read::MAX_BODY {
            return Err(format!(
                "an item has at most {MAX_LENGTH} bytes, and a body four times that"
            ));
        }
        header::write(format, length, out);
        out.append(&mut data);
        Ok(())
    }

    fn text(&mut self) -> Result<String> {
        let mut text = String::new();
        loop {
            match self.next()? {
                Xml::End(_) => return Ok(text),
                Xml::Text(part) => text += &part.xml10_content(),
                Xml::CData(part) => text += &part,
                Xml::GeneralRef(name) => {
                    text +=
                        &unescape(&format!("&{};", &*name)).map_err(|error| error.to_string())?;
                }
                Xml::Comment(_) | Xml::PI(_) => {}
                _ => return Err("expected a value, found an element".into()),
            }
        }
    }
}

/// The message with what its element's attributes say.
fn described(start: &BytesStart<'_>, body: Vec<u8>, place: Place) -> Result<Recorded> {
    let stream = attribute(start, "s", |text| text.parse().ok())?;
    let function = attribute(start, "f", |text| text.parse().ok())?;
    let (stream, function) = stream.zip(function).ok_or("expected the attributes `s` and `f`")?;
    let id = MessageId::try_new(stream, function).ok_or("a stream is at most 127")?;
    // Some programs write the attribute `replyBit` as `w`.
    let wait = attribute(start, "replyBit", xml_boolean)?.or(attribute(start, "w", xml_boolean)?);
    let system = |text: &str| text.parse().ok().or(text.parse().ok().map(i32::cast_unsigned));
    let direction = |text: &str| {
        Some((sender(text.as_bytes()).map(|found| found.0), is_outgoing(text.as_bytes())))
    };
    let (sender, outgoing) = attribute(start, "direction", direction)?.unwrap_or_default();
    Ok(Recorded {
        outgoing,
        device: attribute(start, "deviceID", |text| text.parse().ok())?,
        system: attribute(start, "txid", system)?,
        place: Place {
            stamp: attribute(start, "time", |text| Some(Stamp::parse(text)))?.flatten(),
            ..place
        },
        ..Recorded::new(RawMessage::new(id, wait == Some(true), body), sender)
    })
}

fn attribute<T>(
    start: &BytesStart<'_>,
    name: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>> {
    let found = start.try_get_attribute(name).map_err(|error| error.to_string())?;
    let parse =
        |text: &str| parse(text).ok_or_else(|| format!("`{text:.32}` is not a value of `{name}`"));
    found.map(|attribute| parse(attribute.value.trim())).transpose()
}
