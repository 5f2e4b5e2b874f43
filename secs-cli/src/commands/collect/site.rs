//! The site file. A tool's keys are the flags of a single tool, and are read by the same parser.

use std::collections::HashMap;
use std::error::Error as _;
use std::path::Path;
use std::sync::Arc;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Command, FromArgMatches};
use secs_runtime::dictionary::Untyped;
use secs_schema::Schema;
use secs_schema::document::{self, Entry, Keys, Node, Report, duplicate};

use super::tool::{Tool, ToolArgs};
use crate::exit::{Failure, Result};
use crate::input::Input;
use crate::schema;

const VERSION: i128 = 1;
const MAX_FILE: u64 = 32 << 20;

const PEERS: [&str; 3] = ["connect", "listen", "serial"];

/// The `value_parser` of a tool's name.
pub fn name(text: &str) -> std::result::Result<String, &'static str> {
    let is_sound = (1..=100).contains(&text.len()) && !text.contains(char::is_control);
    if is_sound { Ok(text.into()) } else { Err("a tool's name is one line of 1 to 100 bytes") }
}

pub fn load(path: &Path) -> Result<Vec<Tool>> {
    let mut input = Input::open(Some(path))?;
    let (bytes, folder) = (input.read_all(MAX_FILE)?, path.parent().unwrap_or(Path::new("")));
    let flags = ToolArgs::augment_args(Command::new("tool").no_binary_name(true));
    let mut site = Site { folder, flags, schemas: HashMap::new() };
    document::read(&input.name, &bytes, |root, report| site.read(root, report)).map_err(
        |mistakes| {
            schema::report(&mistakes);
            Failure::Reported(1)
        },
    )
}

struct Site<'a> {
    folder: &'a Path,
    flags: Command,
    /// By how they are written. `None` for one with mistakes.
    schemas: HashMap<String, Option<(Arc<Schema>, Untyped)>>,
}

impl Site<'_> {
    fn read(&mut self, root: &Node, report: &mut Report) -> Vec<Tool> {
        let keys =
            Keys::of(root, report).allow(&["version", "defaults", "tools"], "a site file", report);
        if let Some(node) = keys.get("version")
            && node.integer(report).is_some_and(|version| version != VERSION)
        {
            report
                .error(node.span, "unknown version")
                .help(format!("this release reads version {VERSION}"));
        }
        let ids: Vec<_> =
            self.flags.get_arguments().map(|flag| flag.get_id().to_string()).collect();
        let ids = ids.iter().map(String::as_str).filter(|id| !["role", "help"].contains(id));
        let allowed: Vec<_> = ids.chain(["schema"]).collect();
        let defaults = keys
            .get("defaults")
            .map(|node| Keys::of(node, report).allow(&allowed, "`defaults`", report));
        let listed = keys.get("tools").map(|node| Keys::of(node, report)).unwrap_or_default();
        if listed.iter().next().is_none() && !report.has_errors() {
            report.error(root.span, "the site has no `tools`");
        }
        let (mut tools, mut places) = (Vec::new(), HashMap::new());
        for entry in listed.iter() {
            let mut keys = defaults.clone().unwrap_or_default();
            keys.overlay(&Keys::of(entry.value, report).allow(&allowed, "a tool", report));
            let Some(tool) = self.tool(entry, keys, report) else { continue };
            if let Some(place) = tool.args.link.place()
                && let Some(first) = places.insert(place.clone(), entry.span)
            {
                duplicate(&format!("the link `{place}`"), entry.span, first, report);
            }
            tools.push(tool);
        }
        tools
    }

    fn tool(&mut self, entry: Entry<'_>, mut keys: Keys<'_>, report: &mut Report) -> Option<Tool> {
        let name = name(entry.name).map_err(|why| report.error(entry.span, why)).ok();
        let schema = match keys.remove("schema") {
            Some(schema) => self.schema(schema.value, report),
            None => {
                report.error(entry.span, format!("`{}` has no `schema`", entry.name));
                None
            }
        };
        if PEERS.iter().filter(|key| keys.get(key).is_some()).count() != 1 {
            report.error(
                entry.span,
                format!("`{}` needs one of `connect`, `listen` and `serial`", entry.name),
            );
            return None;
        }
        let args = self.flags(entry, keys, report)?;
        if let Err(Failure::Usage(_)) = args.link.protocol() {
            report.error(
                entry.span,
                "a serial port carries SECS-I; HSMS needs `connect` or `listen`",
            );
        }
        let (schema, dictionary) = schema?;
        Some(Tool { name: name?, schema, dictionary, args })
    }

    /// A key that is refused is reported, and the rest are tried without it.
    fn flags(
        &mut self,
        tool: Entry<'_>,
        mut keys: Keys<'_>,
        report: &mut Report,
    ) -> Option<ToolArgs> {
        loop {
            let is_switch = |name: &str| {
                let mut flags = self.flags.get_arguments();
                flags.any(|flag| flag.get_id() == name && !flag.get_action().takes_values())
            };
            let flag = |Entry { name, value, .. }| {
                let flag = format!("--{}", name.replace('_', "-"));
                match keys.get(name) {
                    None => None,
                    Some(_) if is_switch(name) => keys.flag(name, report).then_some(flag),
                    Some(_) => Some(format!("{flag}={}", value.text(report)?)),
                }
            };
            let arguments: Vec<_> = keys.iter().filter_map(flag).collect();
            let matches = self.flags.try_get_matches_from_mut(arguments);
            let error = match matches.and_then(|matches| ToolArgs::from_arg_matches(&matches)) {
                Ok(args) => return Some(args),
                Err(error) => error,
            };
            if error.kind() == ErrorKind::MissingRequiredArgument {
                return None;
            }
            let flag =
                error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
            let key = flag
                .trim_start_matches('-')
                .split(' ')
                .next()
                .unwrap_or_default()
                .replace('-', "_");
            let why = match (error.source(), error.get(ContextKind::ValidValue)) {
                (Some(why), _) => why.to_string(),
                (_, Some(ContextValue::Strings(words))) if !words.is_empty() => {
                    format!("expected one of {}", words.join(", "))
                }
                _ => error.kind().to_string(),
            };
            let blamed = keys.remove(&key);
            report.error(blamed.map_or(tool.span, |it| it.value.span), format!("`{key}`: {why}"));
            blamed?;
        }
    }

    fn schema(&mut self, node: &Node, report: &mut Report) -> Option<(Arc<Schema>, Untyped)> {
        let (path, folder) = (node.text(report)?, self.folder);
        let load = || match Schema::load_in(folder, path) {
            Ok(schema) => {
                schema::report(schema.warnings());
                let dictionary = schema.dictionary();
                Some((Arc::new(schema), dictionary))
            }
            Err(mistakes) => {
                match mistakes.iter().next().filter(|_| mistakes.is_unreadable()) {
                    Some(why) => report
                        .error(node.span, why.message())
                        .help(why.help().unwrap_or("its path starts at the site file")),
                    None => {
                        schema::report(&mistakes);
                        report.error(node.span, format!("`{path}` has mistakes"))
                    }
                };
                None
            }
        };
        self.schemas.entry(path.into()).or_insert_with(load).clone()
    }
}
