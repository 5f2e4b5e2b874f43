//! An entry of a host's log, in each notation.

use secs_runtime::Role;

use crate::conversation::{Said, Value};

pub type Notation = fn(&Said) -> String;

pub const NOTATIONS: [(&str, Notation); 13] = [
    ("secs4net", secs4net),
    ("secsgem", secsgem),
    ("header bytes", header_bytes),
    ("counts after commas", commas),
    ("no quotes and no W", terse),
    ("a heading and fields", heading),
    ("a time on every line", every_line),
    ("bytes in bare hex", bare_hex),
    ("hex and SML", hex_and_sml),
    ("a dump", dump),
    ("Python's bytes", python),
    ("SECS-I in parts", secs1_parts),
    ("E173", e173),
];

fn spaced<T>(values: &[T], show: impl Fn(&T) -> String) -> String {
    values.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn hex(bytes: &[u8]) -> String {
    spaced(bytes, |byte| format!("{byte:02X}"))
}

fn pick<'a>(said: &Said, sent: &'a str, received: &'a str) -> &'a str {
    if said.sender == Role::Host { sent } else { received }
}

fn title(said: &Said) -> String {
    said.id() + if said.wait { " W" } else { "" }
}

/// How a notation writes an item from its format, count and values, and what it writes in them.
struct Style {
    open: fn(&str, usize, &str) -> String,
    quote: &'static str,
    byte: fn(&u8) -> String,
}

const COUNTED: Style = Style {
    open: |format, count, values| format!("<{format} [{count}] {values}"),
    quote: "'",
    byte: |byte| format!("0x{byte:02X}"),
};

fn parts(value: &Value, style: &Style) -> (&'static str, usize, String) {
    match value {
        Value::List(items) => ("L", items.len(), String::new()),
        Value::Text(text) => ("A", text.len(), format!("{0}{text}{0}", style.quote)),
        Value::Bytes(bytes) => ("B", bytes.len(), spaced(bytes, style.byte)),
        Value::Numbers(numbers) => ("U4", numbers.len(), spaced(numbers, u32::to_string)),
        Value::Signed(number) => ("I2", 1, number.to_string()),
        Value::Float(number) => ("F4", 1, number.to_string()),
        Value::Flag(flag) => ("Boolean", 1, flag.to_string()),
    }
}

fn item(value: &Value, style: &Style) -> String {
    let (format, count, values) = parts(value, style);
    let open = (style.open)(format, count, &values);
    let Value::List(items) = value else { return format!("{open}>\n") };
    let inside: String = items.iter().map(|each| item(each, style)).collect();
    format!("{open}\n{}>\n", inside.lines().map(|line| format!("  {line}\n")).collect::<String>())
}

fn body(said: &Said, style: &Style) -> String {
    said.body.as_ref().map(|value| item(value, style)).unwrap_or_default()
}

fn secs4net(said: &Said) -> String {
    let (arrow, wait) = (pick(said, "-->", "<--"), if said.wait { " W" } else { "" });
    let Said { time, system, .. } = said;
    format!(
        "{time} {arrow} [0x{system:08X}] Name:'{}'{wait}\n{}.\n",
        said.id(),
        body(said, &COUNTED)
    )
}

fn secsgem(said: &Said) -> String {
    let style =
        Style { open: |format, _, values| format!("<{format} {values} "), quote: "\"", ..COUNTED };
    let Said { time, stream, function, system, wait, .. } = said;
    let fields = format!(
        "{{session_id:0x0000, stream:{stream:02}, function:{function:02}, p_type:0x00, \
         s_type:0x00, system:0x{system:08x}, require_response:{wait}}}"
    );
    let text = format!("{}\n{}", title(said), body(said, &style));
    format!("{time}: {} 'header': {fields}\n{} .\n", pick(said, ">", "<"), text.trim_end())
}

fn header_bytes(said: &Said) -> String {
    let (verb, header) = (pick(said, "Sended", "Receive"), said.header(0, [0, 0]));
    let header = [&header[..2], &header[2..4], &header[4..6], &header[6..]].map(hex).join("|");
    let text = format!("{}\n{}", title(said), body(said, &COUNTED));
    format!("{} {verb} SECS-Message\n[{header}] length: 12\n{}.\n", said.time, text.trim_end())
}

fn commas(said: &Said) -> String {
    let open = |format: &str, count, values: &str| format!("<{format},{count} {values} [NAME]");
    let body = body(said, &Style { open, quote: "", byte: |byte| byte.to_string() });
    let Said { time, system, .. } = said;
    let header =
        format!("{time} {}, {} - Report Send [SystemByte = {system}]", title(said), said.id());
    format!(
        "@{time}^INFO^SECS_II^{} \n{header}\n{}.\n \n",
        pick(said, "SEND", "RECV"),
        body.trim_end()
    )
}

fn terse(said: &Said) -> String {
    let open = |format: &str, count, values: &str| format!("<{format}[{count}] {values} ");
    let body = body(said, &Style { open, quote: "", ..COUNTED });
    format!("{} {} [{}, {}]\n{body}", said.time, said.id(), pick(said, "H->E", "E->H"), said.system)
}

fn heading(said: &Said) -> String {
    let (mark, system) = (pick(said, ">> SEND", "<< RECV"), said.system.cast_signed());
    let fields = format!("SessionId=0 SystemBytes={system}");
    format!("[{}] {mark}\n  {fields}\n  {}\n{}.\n\n", said.time, title(said), body(said, &COUNTED))
}

fn every_line(said: &Said) -> String {
    let marks =
        format!("{}\nSystem Bytes: {}", pick(said, "TX", "RX"), hex(&said.system.to_be_bytes()));
    let text = format!("{marks}\n{}\n{}.", title(said), body(said, &COUNTED));
    text.lines().map(|line| format!("{} INFO {line}\n", said.time)).collect()
}

fn bare_hex(said: &Said) -> String {
    let body = body(said, &Style { byte: |byte| format!("{byte:02X}"), ..COUNTED });
    let (mark, system) = (pick(said, "[Core:Send]", "[Core:Receive]"), said.system);
    format!("{},{mark},SystemByte={system},Message=S1F1:{}\n{body}.\n", said.time, title(said))
}

fn hex_and_sml(said: &Said) -> String {
    let verb = pick(said, "Sent", "Received");
    format!(
        "{},[Core:Info],Information={verb} Binary Data: {} \n{}",
        said.time,
        hex(&said.frame()),
        bare_hex(said)
    )
}

fn dump(said: &Said) -> String {
    let row = |(index, bytes): (usize, &[u8])| {
        let picture = bytes
            .iter()
            .map(|&byte| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' });
        format!("  {:08X}  {:48}  |{}|\n", index * 16, hex(bytes), picture.collect::<String>())
    };
    let rows: String = said.frame().chunks(16).enumerate().map(row).collect();
    format!("[{}] {} {}\n{rows}\n", said.time, pick(said, ">> SEND", "<< RECV"), title(said))
}

fn python(said: &Said) -> String {
    format!("{} {} b'{}'\n", said.time, pick(said, "sent", "received"), said.frame().escape_ascii())
}

fn secs1_parts(said: &Said) -> String {
    let (header, data) = (
        said.header(if said.sender == Role::Host { 0 } else { 0x80 }, [0x80, 1]),
        said.body_bytes(),
    );
    let sum: u16 = header.iter().chain(&data).copied().map(u16::from).sum();
    let (own, other) = (pick(said, "Outgoing", "Incoming"), pick(said, "Incoming", "Outgoing"));
    let parts = [
        (own, "ENQ", vec![5]),
        (other, "EOT", vec![4]),
        (own, "Length Byte", vec![data.len() as u8 + 10]),
        (own, "Header", header),
        (own, "Data", data),
        (own, "Checksum", sum.to_be_bytes().into()),
        (other, "ACK", vec![6]),
    ];
    let parts = parts.iter().filter(|(.., bytes)| !bytes.is_empty());
    parts
        .map(|(way, part, bytes)| format!("{} {way}: {part} ( {} )\n", said.time, hex(bytes)))
        .collect()
}

fn e173(said: &Said) -> String {
    fn element(value: &Value) -> String {
        let (format, _, values) =
            parts(value, &Style { quote: "", byte: |byte| byte.to_string(), ..COUNTED });
        let names =
            [("L", "LST"), ("A", "ASC"), ("B", "BIN"), ("U4", "UI4"), ("I2", "SI2"), ("F4", "FP4")];
        let name = names.iter().find(|(sml, _)| *sml == format).map_or("BOO", |(_, name)| name);
        match value {
            Value::List(items) => {
                format!("<LST>\n{}</LST>\n", items.iter().map(element).collect::<String>())
            }
            _ => format!("<{name}>{}</{name}>\n", values.replace('>', "&gt;")),
        }
    }
    let Said { stream, function, wait, system, time, .. } = said;
    format!(
        "<SECSMessage s=\"{stream}\" f=\"{function}\" direction=\"{}\" replyBit=\"{wait}\"\n    \
         txid=\"{system}\" time=\"{time}\">\n<SECSData>\n{}</SECSData>\n</SECSMessage>\n",
        pick(said, "H to E", "E to H"),
        said.body.as_ref().map(element).unwrap_or_default()
    )
}
