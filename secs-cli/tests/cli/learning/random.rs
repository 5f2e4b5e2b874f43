//! Random schemas, and random traffic that a schema allows.

use fastrand::Rng;
use secs_runtime::codec::{Formats, Length, Range};
use secs_runtime::{Clock, Date, Format, Item, LocalizedText, RawMessage, ReplyRule, Role, Time};
use secs_schema::Schema;
use secs_schema::model::{
    ItemDef, ItemKind, Layout, MessageDef, Model, Shape, TypeKind, integer_bounds,
};

pub type Sent = (RawMessage, Option<Role>);

const NUMBERS: [&str; 9] = ["U1", "U2", "U4", "U8", "I1", "I2", "I4", "F4", "F8"];

/// Primaries of streams 1 to 10, and the items in them, that tools often depart from.
const KNOWN_MESSAGES: [(u8, u8); 12] = [
    (1, 1),
    (1, 3),
    (1, 13),
    (2, 13),
    (2, 15),
    (2, 17),
    (2, 33),
    (2, 41),
    (2, 49),
    (5, 1),
    (6, 11),
    (7, 5),
];
const KNOWN_ITEMS: [&str; 14] = [
    "CEID", "DATAID", "RPTID", "SVID", "ECID", "MDLN", "HCACK", "EAC", "CPNAME", "ALTX", "ALCD",
    "TIME", "PPID", "CEPVAL",
];

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn item(rng: &mut Rng) -> String {
    let number = pick(rng, &NUMBERS);
    match rng.u8(..14) {
        0 => format!("format: {number}, range: [{}, {}]", rng.u8(..9), rng.u8(9..99)),
        1 => format!(
            "format: {}, codes: {{0: Good, {}: Bad}}",
            pick(rng, &["B", "U1", "I2"]),
            rng.u8(1..99)
        ),
        2 => format!("format: A, length: [{}, {}]", rng.u8(..4), rng.u8(4..150)),
        3 => format!("format: A, values: [GO, STOP{}]", rng.u8(..3)),
        4 => format!("format: A, clock: {}", pick(rng, &["12", "[14, 16]"])),
        5 => format!("format: A, pad: {}", rng.u8(1..9)),
        6 => format!("format: [{}, {number}]", pick(rng, &["A", "B", "unsigned"])),
        7 => format!("format: {}, accept: integer", pick(rng, &["U2", "U4", "I4"])),
        8 => "format: B, length: 1".into(),
        9 | 10 => format!("format: {}", pick(rng, &["A", "J", "W", "B", "BOOLEAN", "any"])),
        _ => format!("format: {number}"),
    }
}

fn members(rng: &mut Rng, depth: u8) -> String {
    let member = |index| format!("{}: {}", ["p", "q", "r", "s"][index], shape(rng, depth + 1));
    let count = 1 + usize::from(depth) % 2..=3;
    count.map(member).collect::<Vec<_>>().join(", ")
}

fn shape(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth < 3 { 13 } else { 5 }) {
        0 | 1 => format!("{{{}}}", item(rng)),
        2 | 3 => format!("ITEM{}", rng.u8(..3)),
        4 => format!(
            "{{array: {}{}}}",
            pick(rng, &NUMBERS),
            pick(rng, &["", ", also: list", ", length: 2"])
        ),
        5 | 6 => format!(
            "{{list: {}{}}}",
            shape(rng, depth + 1),
            pick(rng, &["", "", ", length: [1, 3]"])
        ),
        7 => format!("{{list: {}, also: array}}", pick(rng, &NUMBERS)),
        8 => format!("{{optional: {{{}}}}}", item(rng)),
        9 => format!("{{optional: {{record: {{{}}}}}}}", members(rng, depth)),
        10 => format!("{{one_of: {{{}}}}}", members(rng, depth)),
        _ => {
            let last = pick(rng, &["", "", ", t: U1", ", t: {record: {}}"]);
            format!("{{record: {{{}{last}}}}}", members(rng, depth))
        }
    }
}

fn body(rng: &mut Rng) -> String {
    match rng.u8(..9) {
        0 => "body: ~".into(),
        1 => format!("body: {{host: {}, equipment: {}}}", shape(rng, 1), shape(rng, 1)),
        2 => format!("body: {{list: {}}}, also: header_only", shape(rng, 1)),
        _ => format!("body: {}", shape(rng, 0)),
    }
}

/// A schema's text. Now and then it has a mistake, and the caller draws another.
pub fn schema(rng: &mut Rng, parent: Option<&str>) -> String {
    let mut text = format!("version: 1\nextends: {}\nitems:\n", parent.unwrap_or("~"));
    let known = KNOWN_ITEMS.iter().filter(|_| parent.is_some() && rng.u8(..4) == 0);
    let names: Vec<_> = known.chain(&["ITEM0", "ITEM1", "ITEM2"]).collect();
    for name in names {
        text += &format!("  {name}: {{replace: true, {}}}\n", item(rng));
    }
    text += "messages:\n";
    let known: Vec<_> = KNOWN_MESSAGES.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    for (stream, function) in known.into_iter().chain([(64, 1), (64, 3), (65, 1)]) {
        let (from, to) =
            pick(rng, &[("host", "equipment"), ("equipment", "host"), ("both", "both")]);
        let reply = pick(rng, &["required", "optional", "none"]);
        text += &format!(
            "  S{stream}F{function}: {{from: {from}, reply: {reply}, blocks: multi, {}}}\n",
            body(rng)
        );
        text += &format!(
            "  S{stream}F{}: {{from: {to}, blocks: multi, {}}}\n",
            function + 1,
            body(rng)
        );
    }
    text
}

/// Makes messages of a schema.
pub struct Talker<'a> {
    pub rng: &'a mut Rng,
    pub model: &'a Model,
    /// Whether to use the formats and forms that the schema only accepts.
    pub varies: bool,
}

impl Talker<'_> {
    /// Valid traffic: most of the messages that tools depart from, and a few of the others.
    pub fn traffic(&mut self, schema: &Schema) -> Vec<Sent> {
        let names_senders = self.rng.u8(..4) > 0;
        let mut traffic = Vec::new();
        for message in &schema.model().messages {
            let (stream, function) = (message.id.stream(), message.id.function());
            let is_likely =
                stream >= 64 || KNOWN_MESSAGES.contains(&(stream, function.saturating_sub(1) | 1));
            if self.rng.u8(..10) < if is_likely { 8 } else { 1 } {
                for _ in 0..pick(self.rng, &[1, 2, 5, 40]) {
                    let (raw, sender) = self.message(message);
                    traffic.push((raw, names_senders.then_some(sender)));
                }
            }
        }
        traffic.retain(|(raw, sender)| {
            schema.inspect(raw, *sender).validation().findings().is_empty()
        });
        self.rng.shuffle(&mut traffic);
        traffic
    }

    fn message(&mut self, message: &MessageDef) -> (RawMessage, Role) {
        let sender =
            message.direction.sender().unwrap_or(pick(self.rng, &[Role::Host, Role::Equipment]));
        let wait = message.reply == ReplyRule::Required
            || message.reply == ReplyRule::Optional && self.rng.bool();
        let body = message.body(sender);
        let mut fields: Vec<_> =
            body.fields.iter().map(|field| self.value(&field.shape, 0)).collect();
        let item = match body.layout {
            _ if message.also_header_only && self.varies && self.rng.u8(..4) == 0 => None,
            Layout::Record => Some(Item::List(fields)),
            _ => fields.pop(),
        };
        let bytes = item.map_or(Vec::new(), |item| item.encode().unwrap());
        (RawMessage::new(message.id, wait, bytes), sender)
    }

    fn count(&mut self, length: Length, usual: usize) -> usize {
        self.rng.usize(length.min..=length.max.min(length.min + usual))
    }

    fn value(&mut self, shape: &Shape, depth: usize) -> Item {
        let model = self.model;
        match shape {
            Shape::Item(id) => self.item(&model[*id], None),
            Shape::Empty => Item::empty(Format::List),
            Shape::List(repeat) | Shape::Array(repeat) => {
                let longest = match depth {
                    0 => pick(self.rng, &[3, 3, 3, 12, 80]),
                    _ => (6 / depth).min(3),
                };
                let count = self.count(repeat.length, longest);
                let other_way = repeat.either_way && self.varies && self.rng.bool();
                match repeat.element {
                    Shape::Item(id) if matches!(shape, Shape::Array(_)) != other_way => {
                        self.item(&model[id], Some(count))
                    }
                    _ => Item::List(
                        (0..count).map(|_| self.value(&repeat.element, depth + 1)).collect(),
                    ),
                }
            }
            Shape::Optional(optional) if self.rng.u8(..3) == 0 => Item::empty(optional.sent),
            Shape::Optional(optional) => self.value(&optional.present, depth),
            Shape::Type(id) if model[*id].kind == TypeKind::OneOf => {
                let variant = &model[*id].fields[self.rng.usize(..model[*id].fields.len())];
                self.value(&variant.shape, depth + 1)
            }
            Shape::Type(id) => Item::List(
                model[*id].fields.iter().map(|field| self.value(&field.shape, depth + 1)).collect(),
            ),
        }
    }

    /// One item, or an array of `count` values.
    fn item(&mut self, item: &ItemDef, count: Option<usize>) -> Item {
        let accepted =
            if self.varies && self.rng.u8(..3) == 0 { item.accept } else { Formats::NONE };
        let format = pick(self.rng, &item.formats.or(accepted).iter().collect::<Vec<_>>());
        match format {
            Format::List => Item::List((0..self.rng.u8(..3)).map(Item::from).collect()),
            Format::Ascii => Item::Ascii(self.text(item).as_str().into()),
            Format::Jis8 => Item::Jis8(self.text(item).as_str().into()),
            Format::Localized => LocalizedText::from(self.text(item).as_str()).into(),
            Format::Binary if item.kind() != ItemKind::Number => Item::binary(
                (0..self.count(item.length, 3)).map(|_| self.rng.u8(..)).collect::<Vec<_>>(),
            ),
            _ => {
                let numbers: Vec<_> = (0..count.unwrap_or(1))
                    .map(|_| self.number(item, format).to_string())
                    .collect();
                format!("<{format} {}>", numbers.join(" ")).parse().unwrap_or(Item::empty(format))
            }
        }
    }

    fn text(&mut self, item: &ItemDef) -> String {
        if !item.values.is_empty() {
            return item.values[self.rng.usize(..item.values.len())].clone();
        }
        if !item.clock.is_empty() {
            let (date, time) = (Date::new(2031, 5, self.rng.u8(1..29)), Time::new(7, 8, 9, 0));
            let clock = Clock::new(pick(self.rng, &item.clock), date.unwrap(), time.unwrap());
            return clock.unwrap().text().to_string();
        }
        let longest = pick(self.rng, &[2, 8, 150]);
        (0..self.count(item.length, longest))
            .map(|_| pick(self.rng, b"aZ09 #:'\"\\\n{,") as char)
            .collect()
    }

    fn number(&mut self, item: &ItemDef, format: Format) -> i128 {
        let (min, max) = match (&item.codes, item.range) {
            (Some(codes), _) => return codes.table[self.rng.usize(..codes.table.len())].value,
            (_, Some(Range::Integer(min, max))) => (min.max(-999), max.min(99_999)),
            (_, Some(Range::Float(min, max))) => (min as i128, max as i128),
            _ if format == Format::Boolean => (0, 1),
            _ => integer_bounds(format).filter(|_| self.rng.bool()).unwrap_or((0, 100)),
        };
        self.rng.i128(min..=max)
    }
}
