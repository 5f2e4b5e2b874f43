//! Reads a site file, which lists the tools of one collector. This is not public API.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use secs_runtime::link::{LinkAddress, LinkConfig, LinkConfigError};
use secs_schema::document::{self, Entry, Keys, Node, Report, duplicate};
use secs_schema::{Diagnostics, Schema};
use secs_traffic::read::encoding_named;

use crate::Tool;

const VERSION: i128 = 1;

type ParseAddress = fn(&str) -> Result<LinkAddress, LinkConfigError>;

/// A tool has exactly one of these keys.
const ADDRESSES: [(&str, ParseAddress); 3] = [
    ("connect", LinkAddress::connect),
    ("listen", LinkAddress::listen),
    ("serial", |path| Ok(LinkAddress::Serial(path.into()))),
];

/// A tool's keys, other than its address and the link's settings.
const OTHER_KEYS: [&str; 6] =
    ["schema", "encoding", "no_online", "no_set_up", "stop_traces", "always_reply"];

/// Checks the name of a tool.
pub fn tool_name(text: &str) -> Result<String, &'static str> {
    let is_valid = (1..=100).contains(&text.len()) && !text.contains(char::is_control);
    if is_valid { Ok(text.into()) } else { Err("a tool's name is one line of 1 to 100 bytes") }
}

/// Reads the tools, and loads their schemas from `folder`. The errors and warnings of each schema
/// go to `show`.
pub fn read(
    file_name: &str,
    bytes: &[u8],
    folder: &Path,
    show: fn(&Diagnostics),
) -> Result<Vec<Tool>, Diagnostics> {
    let mut site = Site { folder, show, by_schema: HashMap::new() };
    document::read(file_name, bytes, |root, report| site.read(root, report))
}

struct Site<'a> {
    folder: &'a Path,
    show: fn(&Diagnostics),
    /// A tool with the default settings, for each path of a schema. `None` if that has errors.
    by_schema: HashMap<String, Option<Tool>>,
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
        let mut allowed = Vec::from(ADDRESSES.map(|(key, _)| key));
        allowed.extend(OTHER_KEYS);
        allowed.extend(LinkConfig::SETTINGS.iter().map(|setting| setting.name));
        let defaults = keys
            .get("defaults")
            .map(|node| Keys::of(node, report).allow(&allowed, "`defaults`", report));
        let listed = keys.get("tools").map(|node| Keys::of(node, report)).unwrap_or_default();
        if listed.iter().next().is_none() && !report.has_errors() {
            report.error(root.span, "the site has no `tools`");
        }
        let (mut tools, mut addresses) = (Vec::new(), HashMap::new());
        for entry in listed.iter() {
            let mut keys = defaults.clone().unwrap_or_default();
            keys.overlay(&Keys::of(entry.value, report).allow(&allowed, "a tool", report));
            let Some(tool) = self.tool(entry, &keys, report) else { continue };
            if let Some(address) = exclusive_address(&tool.link)
                && let Some(first) = addresses.insert(address.clone(), entry.span)
            {
                duplicate(&format!("the link `{address}`"), entry.span, first, report);
            }
            tools.push(tool);
        }
        tools
    }

    /// Every key is read even after an error, so that one run reports them all.
    fn tool(&mut self, entry: Entry<'_>, keys: &Keys<'_>, report: &mut Report) -> Option<Tool> {
        let name = tool_name(entry.name).map_err(|why| report.error(entry.span, why)).ok();
        let plain_tool = match keys.get("schema") {
            Some(path) => self.load_schema(path, report),
            None => {
                report.error(entry.span, format!("`{}` has no `schema`", entry.name));
                None
            }
        };
        let link = link(entry, keys, report);
        let encoding = parse(keys, "encoding", encoding_named, report);
        let go_on_line = !keys.flag("no_online", report);
        let set_up = !keys.flag("no_set_up", report);
        let stop_traces = keys.flag("stop_traces", report);
        if stop_traces && !set_up {
            report.error(entry.span, "`stop_traces` cannot be used with `no_set_up`");
        }
        Some(Tool { name: name?, link, encoding, go_on_line, set_up, stop_traces, ..plain_tool? })
    }

    fn load_schema(&mut self, node: &Node, report: &mut Report) -> Option<Tool> {
        let (path, folder, show) = (node.text(report)?, self.folder, self.show);
        let load = || match Schema::load_in(folder, path) {
            Ok(schema) => {
                show(schema.warnings());
                Some(Tool::new("", Arc::new(schema), LinkConfig::default()))
            }
            Err(mistakes) => {
                match mistakes.iter().next().filter(|_| mistakes.is_unreadable()) {
                    Some(why) => report
                        .error(node.span, why.message())
                        .help(why.help().unwrap_or("its path starts at the site file")),
                    None => {
                        show(&mistakes);
                        report.error(node.span, format!("`{path}` has mistakes"))
                    }
                };
                None
            }
        };
        self.by_schema.entry(path.into()).or_insert_with(load).clone()
    }
}

fn link(tool: Entry<'_>, keys: &Keys<'_>, report: &mut Report) -> LinkConfig {
    let mut link = LinkConfig::default();
    let given: Vec<_> = ADDRESSES.into_iter().filter(|(key, _)| keys.get(key).is_some()).collect();
    if let [(key, parse_address)] = given[..] {
        link.address = parse(keys, key, parse_address, report);
    } else {
        let name = tool.name;
        report.error(tool.span, format!("`{name}` needs one of `connect`, `listen` and `serial`"));
    }
    link.always_reply = keys.flag("always_reply", report);
    for setting in LinkConfig::SETTINGS {
        parse(keys, setting.name, |text| (setting.set)(&mut link, text), report);
    }
    if let Err(error) = link.checked_protocol() {
        report.error(tool.span, error.to_string());
    }
    link
}

/// The value of a key, or `None` if the key is absent or an error has been reported.
fn parse<T, E: Display>(
    keys: &Keys<'_>,
    key: &str,
    parse_text: impl FnOnce(&str) -> Result<T, E>,
    report: &mut Report,
) -> Option<T> {
    let node = keys.get(key)?;
    let text = node.text(report)?;
    parse_text(text).map_err(|why| report.error(node.span, format!("`{key}`: {why}"))).ok()
}

/// The address, unless it is a free port, which any number of links can ask for.
fn exclusive_address(link: &LinkConfig) -> Option<String> {
    match link.address.as_ref()? {
        LinkAddress::Listen(address) if address.ends_with(":0") => None,
        address => Some(address.to_string()),
    }
}
