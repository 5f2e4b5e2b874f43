//! One line of a script.

use std::time::Duration;

use secs_runtime::codec::data::Data;
use secs_runtime::codec::data::item::parse_any;
use secs_runtime::codec::data::shape::Parser;
use secs_runtime::codec::gem::{GemEncoder, bytes};
use secs_runtime::dictionary::tables::skeleton::Skeleton;
use secs_runtime::{Encoding, Item};

use super::value;
use crate::Error;
use crate::equipment::Switch;

/// The placeholder in a value for the iteration number of the enclosing `repeat`.
const ROUND: &str = "{n}";

/// The longest pause in seconds. It is about 30 years, so adding it to a time cannot overflow.
const LONGEST_PAUSE: f64 = 1e9;

pub struct Step {
    pub line: usize,
    pub action: Action,
}

/// Rows are given by their indices.
pub enum Action {
    Set(Value),
    Event(usize, Vec<Value>),
    Alarm(usize, bool),
    Operator(Switch),
    Communication(bool),
    Text(String),
    Recognise,
    Pause(Duration),
    AwaitHost,
    AwaitEnabled(usize),
    AwaitAlarmEnabled(usize),
    AwaitCommand(usize),
    AwaitSent,
    /// Repeats the steps. With no count, they repeat for ever.
    Repeat(Option<u64>, Vec<Step>),
    End,
}

pub struct Value {
    variable: usize,
    /// The encoded value, or its source text if the value depends on the iteration number.
    content: Result<Vec<u8>, String>,
}

impl Value {
    fn new(encoder: &GemEncoder, name: &str, text: &str) -> Result<Self, String> {
        let variable =
            find("variable", encoder.variables.iter().map(|variable| &variable.name), name)?;
        let content = if text.contains(ROUND) {
            Err(text.to_owned())
        } else {
            Ok(encode(encoder, variable, text).map_err(|error| error.to_string())?)
        };
        Ok(Self { variable, content })
    }

    pub fn in_round(&self, encoder: &GemEncoder, round: u64) -> Result<(usize, Vec<u8>), Error> {
        let numbered =
            |text: String| encode(encoder, self.variable, &text.replace(ROUND, &round.to_string()));
        Ok((self.variable, self.content.clone().or_else(numbered)?))
    }
}

fn encode(encoder: &GemEncoder, variable: usize, text: &str) -> Result<Vec<u8>, Error> {
    let row = &encoder.variables[variable];
    let codec = &encoder.codecs[row.shape];
    let fail = |why: &dyn std::fmt::Display| Error::invalid(format_args!("{}: {why}", row.name));
    if text.starts_with('<') {
        let item: Item = text.parse().map_err(|error| fail(&error))?;
        return codec.conform(&bytes(&item)).map_err(|error| fail(&error));
    }
    let compose = || {
        let item = read_value(encoder, row.shape, value::parse(text))?;
        let (encoded, findings) = codec.rewrite(&item.encode()?)?;
        // An unknown code is only a warning, so a script can play a tool that sends one.
        findings.into_result().map(|()| encoded)
    };
    compose().map_err(|error: secs_runtime::Error| fail(&error.without_offset()))
}

fn read_value(encoder: &GemEncoder, shape: usize, data: Data) -> Result<Item, secs_runtime::Error> {
    let parser = Parser { shapes: &encoder.skeletons[..], encoding: Encoding::UTF8 };
    match (encoder.skeletons.get(shape), &data) {
        (Some(Skeleton::Array(_)), Data::Bare(_)) => parser.value(&shape, &Data::List(vec![data])),
        (Some(_), _) => parser.value(&shape, &data),
        // Code from an earlier `secs generate` has no skeletons, so only the format is known.
        (None, _) => {
            let format = Item::decode(&encoder.shapes[shape].initial.0)?.format();
            let tagged = Data::Map(vec![(format.to_string(), data.clone())]);
            parse_any(&tagged, Encoding::UTF8).or_else(|_| parse_any(&data, Encoding::UTF8))
        }
    }
}

fn unquoted(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or(inside('\'')).unwrap_or(text)
}

fn find<'a>(
    kind: &str,
    mut names: impl Iterator<Item = &'a String>,
    name: &str,
) -> Result<usize, String> {
    names
        .position(|candidate| candidate == unquoted(name))
        .ok_or_else(|| format!("no {kind} is named `{name}`"))
}

/// Splits at spaces that are not inside quotes or brackets, and stops at a comment.
fn words(line: &str) -> Result<Vec<&str>, String> {
    let (mut words, mut start, mut depth, mut quote) = (Vec::new(), None, 0_usize, None);
    let mut previous = ' ';
    for (at, character) in line.char_indices().chain([(line.len(), ' ')]) {
        match (character, quote) {
            (_, Some(open)) if character == open && previous != '\\' => quote = None,
            (_, Some(_)) => {}
            ('"' | '\'', _) if !previous.is_alphanumeric() => quote = Some(character),
            ('[' | '{' | '<', _) => depth += 1,
            (']' | '}' | '>', _) => depth = depth.saturating_sub(1),
            ('#', _) if start.is_none() => return Ok(words),
            _ => {}
        }
        if character.is_whitespace() && depth == 0 && quote.is_none() {
            words.extend(start.take().map(|start| &line[start..at]));
        } else {
            start.get_or_insert(at);
        }
        previous = character;
    }
    start.map_or(Ok(words), |_| Err("a quote or a bracket is not closed".into()))
}

/// Parses one line. Returns `None` for a blank line or a comment.
pub fn parse(encoder: &GemEncoder, line: &str) -> Result<Option<Action>, String> {
    let event = |name| find("event", encoder.events.iter().map(|event| &event.name), name);
    let alarm = |name| find("alarm", encoder.alarms.iter().map(|alarm| &alarm.name), name);
    let words = words(line.trim_start_matches('\u{FEFF}'))?;
    let Some((verb, rest)) = words.split_first() else { return Ok(None) };
    let expected = |form: &str| Err(format!("expected {form}"));
    Ok(Some(match (verb.to_ascii_lowercase().as_str(), rest) {
        ("set", [name, value @ ..]) if !value.is_empty() => {
            Action::Set(Value::new(encoder, name, &value.join(" "))?)
        }
        ("set", _) => return expected("`set VARIABLE VALUE`"),
        ("event", [name, data @ ..]) => {
            let value = |word: &&str| match word.split_once('=') {
                Some((name, text)) => Value::new(encoder, name, text),
                None => Err(format!("expected `VARIABLE=VALUE`, found `{word}`")),
            };
            Action::Event(event(name)?, data.iter().map(value).collect::<Result<_, _>>()?)
        }
        ("event", _) => return expected("`event EVENT`, and any `VARIABLE=VALUE`s"),
        ("alarm", [name, change @ ("set" | "clear")]) => {
            Action::Alarm(alarm(name)?, *change == "set")
        }
        ("alarm", _) => return expected("`alarm ALARM set` or `alarm ALARM clear`"),
        ("operator", ["on-line" | "online"]) => Action::Operator(Switch::OnLine),
        ("operator", ["off-line" | "offline"]) => Action::Operator(Switch::OffLine),
        ("operator", ["local"]) => Action::Operator(Switch::Local),
        ("operator", ["remote"]) => Action::Operator(Switch::Remote),
        ("operator", [word @ ("enable" | "disable")]) => Action::Communication(*word == "enable"),
        ("operator", ["recognise"]) => Action::Recognise,
        ("operator", ["text", text @ ..]) => Action::Text(unquoted(&text.join(" ")).into()),
        ("operator", _) => {
            return expected(
                "`on-line`, `off-line`, `local`, `remote`, `enable`, `disable`, `text` or `recognise`",
            );
        }
        ("wait", ["host"]) => Action::AwaitHost,
        ("wait", ["sent"]) => Action::AwaitSent,
        ("wait", ["enabled", name]) => event(name)
            .map(Action::AwaitEnabled)
            .or_else(|_| alarm(name).map(Action::AwaitAlarmEnabled))
            .map_err(|_| format!("no event or alarm is named `{name}`"))?,
        ("wait", ["command", name]) => Action::AwaitCommand(find(
            "command",
            encoder.commands.iter().map(|command| &command.name),
            name,
        )?),
        ("wait", rest) => {
            match rest
                .join(" ")
                .parse()
                .ok()
                .filter(|seconds| (0.0..=LONGEST_PAUSE).contains(seconds))
            {
                Some(seconds) => Action::Pause(Duration::from_secs_f64(seconds)),
                None => {
                    return expected("seconds, `host`, `enabled NAME`, `command NAME` or `sent`");
                }
            }
        }
        ("repeat", []) => Action::Repeat(None, Vec::new()),
        ("repeat", rest) => match rest.join(" ").parse() {
            Ok(count) => Action::Repeat(Some(count), Vec::new()),
            Err(_) => return expected("a count, or nothing to repeat for ever"),
        },
        ("end", []) => Action::End,
        _ => {
            return Err(format!(
                "expected `set`, `event`, `alarm`, `operator`, `wait`, `repeat` or `end`, found `{verb}`"
            ));
        }
    }))
}
