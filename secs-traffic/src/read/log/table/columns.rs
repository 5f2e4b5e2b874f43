//! Detects what each column of a log's table holds. Most columns are recognised by their cells.
//! Columns of plain numbers, such as the system bytes, need a heading.

use secs_runtime::sml::lex;
use secs_runtime::sml::log::{Entries, Marks, Stamp};
use secs_runtime::{MessageId, Role};

use super::notation::{Notation, message_id};
use super::records::Record;

const SYSTEM: [&str; 10] = [
    "system",
    "systembyte",
    "systembytes",
    "systemid",
    "sysbyte",
    "sysbytes",
    "transid",
    "transactionid",
    "txid",
    "tid",
];
const DEVICE: [&str; 4] = ["device", "deviceid", "devid", "sessionid"];
const WAIT: [&str; 6] = ["w", "wbit", "wait", "waitbit", "replybit", "replyexpected"];
const BODY: [&str; 7] = ["body", "detail", "details", "data", "content", "sml", "hex"];
const SENDER: [&str; 4] = ["from", "sender", "source", "src"];

pub struct Columns {
    /// How many headings there are.
    pub width: usize,
    pub body: usize,
    message: Option<usize>,
    stream_and_function: Option<(usize, usize)>,
    date: Option<usize>,
    time: Option<usize>,
    direction: Option<usize>,
    /// A column that names the sender, as `Host`.
    sender: Option<usize>,
    wait: Option<usize>,
    system: Option<Numbers>,
    device: Option<Numbers>,
}

/// A column of numbers.
#[derive(Clone, Copy)]
struct Numbers {
    column: usize,
    is_hex: bool,
}

/// What a row says about its message, apart from the body.
pub struct Row {
    pub id: Option<MessageId>,
    pub marks: Marks,
}

/// Whether a record could be the headings of a table: words, and nothing that a log's rows hold.
pub fn is_headings(record: &Record) -> bool {
    let is_word = |cell: &[u8]| {
        cell.len() < 60
            && !cell.first().is_some_and(u8::is_ascii_digit)
            && !cell.iter().any(|byte| b"<=\n".contains(byte))
            && message_id(cell).is_none()
    };
    record.cells().filter(|cell| !cell.is_empty()).count() >= 2 && record.cells().all(is_word)
}

impl Columns {
    /// `None` unless the rows name their messages and have a column for the bodies.
    pub fn find(headings: &Record, rows: &[Record]) -> Option<Self> {
        let headed = |names: &[&str]| {
            headings.cells().position(|heading| {
                let letters: Vec<_> =
                    heading.iter().copied().filter(u8::is_ascii_alphanumeric).collect();
                lex::is_one_of(&letters, names)
            })
        };
        let filled = |column: usize| {
            rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
        };
        let count = |column: usize, test: &dyn Fn(&[u8]) -> bool| {
            filled(column).filter(|cell| test(cell)).count()
        };
        let columns = || 0..headings.width();
        let first_with = |test: &dyn Fn(&[u8]) -> bool| {
            columns().find(|&column| count(column, test) * 2 > filled(column).count())
        };
        let numbers =
            |names: &[&str]| headed(names).map(|column| Numbers::new(column, filled(column)));
        let (system, device) = (numbers(&SYSTEM), numbers(&DEVICE));

        // Linktests and other lines of the logger may outnumber the messages.
        let is_id = |cell: &[u8]| message_id(cell).is_some();
        let message = columns()
            .rev()
            .max_by_key(|column| count(*column, &is_id))
            .filter(|column| count(*column, &is_id) > 0);
        let stream_and_function = headed(&["stream", "s"]).zip(headed(&["function", "f"]));
        let is_numbers =
            |column| [system, device].iter().flatten().any(|numbers| numbers.column == column);
        let bodies = |column: &usize| count(*column, &Notation::shows_in);
        let candidates = columns()
            .filter(|column| !is_numbers(*column) && bodies(column) * 4 > filled(*column).count());
        let by_cells = candidates.rev().max_by_key(bodies);
        let is_named = message.is_some() || stream_and_function.is_some();
        let body = by_cells
            .or_else(|| headed(&BODY).filter(|column| is_named && filled(*column).count() == 0))?;
        if !is_named && count(body, &Notation::has_header) == 0 {
            return None;
        }
        Some(Self {
            width: headings.width(),
            body,
            message,
            stream_and_function,
            date: first_with(&is_date),
            time: first_with(&|cell| stamp(&[cell]).is_some() && !is_date(cell)),
            direction: first_with(&|cell| direction(cell) != (None, None)),
            sender: headed(&SENDER)
                .filter(|column| count(*column, &|cell| party(cell).is_some()) > 0),
            wait: headed(&WAIT),
            system,
            device,
        })
    }

    pub fn has_time(&self) -> bool {
        self.time.is_some()
    }

    pub fn read(&self, record: &Record) -> Result<Row, String> {
        let cell = |column: Option<usize>| {
            column.map(|column| record.cell(column)).filter(|cell| !cell.is_empty())
        };
        let (id, has_wait_mark) = self.id(record)?.unzip();
        let (sender, outgoing) = cell(self.direction).map(direction).unwrap_or_default();
        let time = cell(self.time).and_then(|time| {
            let dated = cell(self.date).and_then(|date| stamp(&[date, time]));
            dated.or_else(|| stamp(&[time]))
        });
        let marks = Marks { time, is_logged: true, outgoing, ..Marks::default() };
        let marks = Marks { sender: sender.or(cell(self.sender).and_then(party)), ..marks };
        // The other cells of a linktest, or of a line of the logger, may hold anything.
        if id.is_none() && record.cell(self.body).is_empty() {
            return Ok(Row { id, marks });
        }
        let wait = self.wait.map(|column| wait(record.cell(column))).transpose()?;
        let system = self
            .system
            .map(|numbers| numbers.read(record, "the system bytes"))
            .transpose()?
            .flatten();
        let device = self.device.and_then(|numbers| numbers.read(record, "").ok()?);
        let wait = has_wait_mark.filter(|is_set| *is_set).or(wait);
        let device = device.and_then(|device| device.try_into().ok());
        Ok(Row { id, marks: Marks { wait, system, device, ..marks } })
    }

    /// The message's ID, and whether a `W` follows it.
    fn id(&self, record: &Record) -> Result<Option<(MessageId, bool)>, String> {
        if let Some((id, wait)) = self.message.and_then(|column| message_id(record.cell(column))) {
            return id.map(|id| Some((id, wait))).map_err(|error| error.to_string());
        }
        let number = |column| str::from_utf8(record.cell(column)).ok()?.parse().ok();
        let id = self
            .stream_and_function
            .and_then(|(stream, function)| MessageId::try_new(number(stream)?, number(function)?));
        Ok(id.map(|id| (id, false)))
    }
}

impl Numbers {
    /// Numbers are hex if one has a letter, or is padded to whole bytes.
    fn new<'a>(column: usize, mut cells: impl Iterator<Item = &'a [u8]>) -> Self {
        let is_hex = cells.any(|cell| {
            let is_padded = cell[0] == b'0' && matches!(cell.len(), 4 | 8);
            cell.iter().all(u8::is_ascii_hexdigit)
                && (is_padded || cell.iter().any(u8::is_ascii_alphabetic))
        });
        Self { column, is_hex }
    }

    fn read(self, record: &Record, what: &str) -> Result<Option<u32>, String> {
        let text = String::from_utf8_lossy(record.cell(self.column));
        if ["", "-"].contains(&&*text) {
            return Ok(None);
        }
        let marked = text.strip_prefix("0x").or(text.strip_suffix(['h', 'H']));
        let hex = || u32::from_str_radix(&marked.unwrap_or(&text).replace(' ', ""), 16).ok();
        // Java and .NET print the top half of the range as negative.
        let decimal = text.parse().ok().or(text.parse().ok().map(i32::cast_unsigned));
        let number = decimal.filter(|_| !self.is_hex).or_else(hex);
        number.map(Some).ok_or_else(|| format!("expected {what}, found `{text:.32}`"))
    }
}

fn is_date(cell: &[u8]) -> bool {
    stamp(&[cell, b"00:00:00"]).is_some()
}

fn stamp(parts: &[&[u8]]) -> Option<Stamp> {
    let is_short = parts.iter().all(|part| part.len() < 50);
    Stamp::parse(str::from_utf8(&is_short.then(|| parts.join(&b' '))?).ok()?)
}

/// The sender, and whether the writer of the log sent the message.
fn direction(cell: &[u8]) -> (Option<Role>, Option<bool>) {
    const MAX_LENGTH: usize = 24;
    let mut entry = Entries::default();
    match cell {
        b"S" => return (None, Some(true)),
        b"R" => return (None, Some(false)),
        _ if cell.len() > MAX_LENGTH || message_id(cell).is_some() => {}
        _ if lex::is_one_of(cell, &["in", "out"]) => drop(entry.line(&cell.to_ascii_uppercase())),
        _ => drop(entry.line(cell)),
    }
    (entry.marks().sender, entry.marks().outgoing)
}

fn party(cell: &[u8]) -> Option<Role> {
    direction(&[b"from ", cell].concat()).0
}

fn wait(cell: &[u8]) -> Result<bool, String> {
    match cell {
        _ if lex::is_one_of(cell, &["1", "on", "true", "yes", "y", "w"]) => Ok(true),
        _ if lex::is_one_of(cell, &["0", "off", "false", "no", "n", "-", ""]) => Ok(false),
        _ => Err(format!("expected a W-bit, found `{:.32}`", String::from_utf8_lossy(cell))),
    }
}
