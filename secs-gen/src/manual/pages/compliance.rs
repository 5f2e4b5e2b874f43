//! GEM's compliance statement, as far as a schema shows it.

use secs_runtime::MessageId;
use secs_runtime::dictionary::Id;
use secs_schema::model::Class;
use secs_schema::wording::counted;

use super::wording::labelled;
use super::{Context, message_links};
use crate::manual::document::{
    Block, Line, Page, PageId, Span, Target, Tone, code, join, prose, stack, text,
};
use crate::tables::Table;

/// Something that a schema must have for a GEM capability. Each text is a space-separated list.
enum Need {
    /// Primary messages only, because the loader checks that their replies exist. `|` separates
    /// alternatives.
    Messages(&'static str),
    /// By their roles in `roles.yaml`.
    Variables(&'static str),
    Events(&'static str),
    Commands(&'static str),
    /// Alarms, each with an event for being set and one for being cleared.
    Alarms,
    /// A variable that supports limits monitoring.
    Limits,
}

use Need::*;

type Capability = (&'static str, &'static [Need]);

#[rustfmt::skip]
const FUNDAMENTAL: [Capability; 8] = [
    ("State Models", &[]),
    ("Equipment Processing States", &[
        Variables("ProcessState PreviousProcessState"),
        Events("ProcessingStarted ProcessingCompleted ProcessingStopped ProcessingStateChange"),
    ]),
    ("Host-Initiated S1F13/F14 Scenario", &[Messages("S1F13")]),
    ("Event Notification", &[Messages("S6F5 S6F11 S6F15")]),
    ("On-Line Identification", &[Messages("S1F1")]),
    ("Error Messages", &[Messages("S9F1 S9F3 S9F5 S9F7 S9F9 S9F11 S9F13")]),
    ("Documentation", &[]),
    ("Control (Operator-Initiated)", &[
        Messages("S1F1"),
        Variables("ControlState"),
        Events("EquipmentOffLine ControlStateLocal ControlStateRemote OperatorCommandIssued"),
    ]),
];

#[rustfmt::skip]
const ADDITIONAL: [Capability; 15] = [
    ("Establish Communications", &[Messages("S1F13"), Variables("EstablishCommunicationsTimeout")]),
    ("Dynamic Event Report Configuration", &[
        Messages("S2F33 S2F35 S2F37 S2F39"),
        Variables("EventsEnabled"),
    ]),
    ("Variable Data Collection", &[Messages("S6F19")]),
    ("Trace Data Collection", &[Messages("S2F23 S6F1")]),
    ("Status Data Collection", &[Messages("S1F3 S1F11")]),
    ("Alarm Management", &[
        Messages("S5F1 S5F3 S5F5"),
        Variables("AlarmsEnabled AlarmsSet AlarmID"),
        Alarms,
    ]),
    ("Remote Control", &[Messages("S2F41|S2F49"), Commands("START STOP")]),
    ("Equipment Constants", &[
        Messages("S2F13 S2F15 S2F29"),
        Events("OperatorEquipmentConstantChange"),
    ]),
    ("Process Program Management", &[
        Messages("S7F1 S7F3|S7F23 S7F5|S7F25 S7F17 S7F19"),
        Variables("PPExecName PPFormat PPChangeName PPChangeStatus"),
        Events("ProcessProgramChange ProcessProgramSelected"),
    ]),
    ("Material Movement", &[Events("MaterialReceived MaterialRemoved")]),
    ("Equipment Terminal Services", &[Messages("S10F1 S10F3"), Events("MessageRecognition")]),
    ("Clock", &[Messages("S2F17 S2F31"), Variables("Clock TimeFormat")]),
    ("Limits Monitoring", &[
        Messages("S2F45 S2F47"),
        Variables("LimitVariable EventLimit TransitionType"),
        Limits,
    ]),
    ("Spooling", &[
        Messages("S2F43 S6F23"),
        Variables("SpoolCountActual SpoolCountTotal SpoolFullTime SpoolStartTime"),
        Variables("EnableSpooling MaxSpoolTransmit OverWriteSpool"),
        Events("SpoolingActivated SpoolingDeactivated SpoolTransmitFailure"),
    ]),
    ("Control (Host-Initiated)", &[Messages("S1F15 S1F17"), Variables("ControlState")]),
];

const CAUTION: &str = "This page says only whether the schema has the messages, variables, events and commands that each row of GEM's compliance statement needs. A schema cannot show behaviour, so this is no claim of compliance and no certification.";

const METHOD: &str = "An inherited message counts, whether or not the tool has it. A variable or an event counts only if `gem:` gives it its role. The needs are a reading of public excerpts of SEMI E30-1103, and leave out recipes in stream 15.";

/// A link to the definition that meets a requirement, or a description of what is missing.
type Finding = Result<Line, Line>;

impl Context<'_> {
    pub(super) fn compliance_page(&self) -> Option<Page> {
        let section = |anchor: &str, title: &str, capabilities: &[Capability]| {
            let rows = capabilities.iter().map(|each| self.capability(each)).collect();
            let table = Block::table("needs", &["Row", "In the schema", "Needs"], rows);
            let (anchor, title) = (anchor.into(), title.into());
            Block::Section { anchor, key: String::new(), title, blocks: vec![table] }
        };
        self.model.dictionary.is_given.then(|| Page {
            id: PageId::Compliance,
            title: "GEM compliance statement, as far as the schema shows it".into(),
            label: "GEM compliance statement".into(),
            blocks: vec![
                Block::Note(prose(CAUTION)),
                Block::Paragraph(prose(METHOD)),
                section("fundamental", "Fundamental requirements", &FUNDAMENTAL),
                section("additional", "Additional capabilities", &ADDITIONAL),
            ],
        })
    }

    fn capability(&self, (name, needs): &Capability) -> Vec<Line> {
        let (mut has, mut lacks) = (Vec::new(), Vec::new());
        for finding in needs.iter().flat_map(|need| self.findings(need)) {
            match finding {
                Ok(link) => has.push(link),
                Err(words) => lacks.push(words),
            }
        }
        let verdict = match (has.is_empty(), lacks.is_empty()) {
            (true, true) => text("A schema cannot show it"),
            (false, true) => Span::Badge("all", Tone::Good),
            (false, false) => Span::Badge("some", Tone::Caution),
            (true, false) => Span::Badge("none", Tone::Bad),
        };
        let lists =
            [("Has", has), ("Lacks", lacks)].into_iter().filter(|(_, list)| !list.is_empty());
        let lists = lists.map(|(word, list)| labelled(word, join(list, ", ")));
        vec![vec![text(name)], vec![verdict], stack(lists)]
    }

    fn findings(&self, need: &Need) -> Vec<Finding> {
        let dictionary = &self.model.dictionary;
        let variables = Table::Variables(Class::Status);
        let target = |table: Table, at| self.places.rows[&table.row(dictionary, at)].clone();
        let each = |names: &str, table: Table, find: &dyn Fn(&str) -> Option<usize>| {
            let missing = |name| vec![text(format!("{} ", table.kind())), code(name)];
            let link = |name, at| vec![text(name).to(target(table, at))];
            let finding = |name| find(name).map(|at| link(name, at)).ok_or_else(|| missing(name));
            names.split(' ').map(finding).collect()
        };
        match *need {
            Messages(ids) => ids.split(' ').map(|choices| self.primary(choices)).collect(),
            Variables(roles) => each(roles, variables, &|role| {
                dictionary
                    .variables
                    .iter()
                    .position(|variable| variable.role.as_deref() == Some(role))
            }),
            Events(roles) => each(roles, Table::Events, &|role| {
                dictionary.events.iter().position(|event| event.role.as_deref() == Some(role))
            }),
            Commands(names) => each(names, Table::Commands, &|name| {
                let id = Id::from(name);
                dictionary
                    .commands
                    .iter()
                    .position(|command| command.heading.id.is_spelled_like(&id))
            }),
            Alarms => vec![self.alarm_events()],
            Limits => {
                let watched =
                    dictionary.variables.iter().position(|variable| variable.limits.is_some());
                let finding = watched.map(|at| self.row_link(variables.row(dictionary, at)));
                vec![finding.ok_or_else(|| prose("a variable with `limits`"))]
            }
        }
    }

    fn primary(&self, choices: &str) -> Finding {
        let mut ids = choices.split('|').flat_map(str::parse::<MessageId>);
        match ids.find(|id| self.model.message(*id).is_some()) {
            Some(id) => Ok(message_links(&[id])),
            None => Err(vec![text(choices.replace('|', " or "))]),
        }
    }

    fn alarm_events(&self) -> Finding {
        let alarms = &self.model.dictionary.alarms;
        let chapter = Target::page(PageId::Rows(Table::Alarms, 1));
        match alarms.iter().filter(|alarm| alarm.set.and(alarm.clear).is_none()).count() {
            _ if alarms.is_empty() => Err(prose("alarms")),
            0 => Ok(vec![text("both events of each alarm").to(chapter)]),
            count => {
                let alarms = text(counted(count, "alarm")).to(chapter);
                Err([prose("a `set` or `clear` event for "), vec![alarms]].concat())
            }
        }
    }
}
