//! The tool, and the site's schemas for it. They all use the same RPTIDs and TRID for other variables.

use std::sync::Arc;

use fastrand::Rng;
use secs_runtime::dictionary::Untyped;
use secs_schema::Schema;

/// A value is its variable's ID times this, plus the serial number of its event.
pub const SCALE: u64 = 1_000_000;

pub const EVENTS: [u32; 3] = [1, 2, 3];
pub const DATA: [u64; 4] = [101, 102, 103, 104];

/// The first is the tool as it was shipped. The last needs no `V104`.
const REPORTS: [&str; 4] = [
    "reports: {R10: {id: 10, variables: [V101, V104]}}
events: {E1: {id: 1, reports: [R10]}, E2: {id: 2, reports: [R10]}, E3: {id: 3, reports: [R10]}}
traces: {T1: {id: 1, period: 7, variables: [V201, V202]}}",
    "reports: {R10: {id: 10, variables: [V104, V101]}, R11: {id: 11, variables: [V102, V103]}}
events: {E1: {id: 1, reports: [R10]}, E2: {id: 2, reports: [R10, R11]}, E3: {id: 3, reports: [R11]}}
traces: {T1: {id: 1, period: 7, variables: [V202, V201]}}",
    "reports: {R10: {id: 10, variables: [V101, V104]}, R11: {id: 11, variables: [V103, V104]}}
events: {E1: {id: 1, reports: [R11]}, E2: {id: 2, reports: [R10]}, E3: {id: 3, reports: [R10, R11]}}",
    "reports: {R10: {id: 10, variables: [V101, V102]}}
events: {E1: {id: 1, reports: [R10]}, E2: {id: 2, reports: [R10]}, E3: {id: 3, reports: [R10]}}",
];

const SPOOLS: [&str; 3] = ["", "spool: [S5, S6]", "spool: [S5, S6F11]"];

const VARIABLES: &str = "version: 1
extends: gem
alarms: {Leak: {id: 1, text: Leak}}
variables:
  V101: {id: 101, format: U8}
  V102: {id: 102, format: U8}
  V103: {id: 103, format: U8}
  V201: {id: 201, format: U8, default: 201000000}
  V202: {id: 202, format: U8, default: 202000000}
";

/// Each departure's key, and the values that it may get.
const DEPARTURES: [(&str, &[&str]); 20] = [
    ("unknown_messages", &["ignored", "aborted"]),
    ("misses", &["S6F23, S2F33", "S2F35, S2F43", "S2F37, S6F21, S5F3", "S1F17, S2F23"]),
    ("answers_late", &["S2F33, S2F37", "S2F35, S6F23", "S6F21, S2F43"]),
    ("one_transaction", &["true"]),
    ("heartbeat", &["20"]),
    ("refuses_s1f17_on_line", &["true"]),
    ("reports_off_line", &["true"]),
    ("forgets_set_up_off_line", &["true"]),
    ("keeps_queue", &["true"]),
    ("event_message", &["S6F3", "S6F9", "S6F13"]),
    ("constant_dataid", &["true"]),
    ("overwrites_reports", &["true"]),
    ("max_links", &["3"]),
    ("longest_s2f37", &["16"]),
    ("refuses_s2f39", &["true"]),
    ("all_alarms", &["refused", "disconnects"]),
    ("spool_never_busy", &["true"]),
    ("spool_never_empty", &["true"]),
    ("spool_delay", &["0.15", "2"]),
    ("spool_batch", &["1", "5"]),
];

const MAY_BE_LACKING: [&str; 4] = ["S6F21", "S6F15", "S5F5", "S5F7"];

pub struct Schemas {
    /// By the index of their spooling, and then of their reports.
    sites: Vec<Vec<(Arc<Schema>, Untyped)>>,
    /// With `V104`, and after an update that has removed it.
    tools: [Schema; 2],
}

/// How one run's tool departs from GEM.
#[derive(Debug, Default)]
pub struct Habits {
    pub departures: Vec<(&'static str, &'static str)>,
    pub lacks: Vec<&'static str>,
}

impl Habits {
    pub fn random(random: &mut Rng) -> Self {
        let mut habits = Self::default();
        for (key, values) in DEPARTURES {
            if random.u8(..5) == 0 {
                habits.departures.push((key, values[random.usize(..values.len())]));
            }
        }
        habits.lacks.extend(MAY_BE_LACKING.into_iter().filter(|_| random.u8(..4) == 0));
        habits
    }

    pub fn has(&self, departure: &str) -> bool {
        self.departures.iter().any(|(key, _)| *key == departure)
    }
}

impl Schemas {
    pub const VERSIONS: usize = REPORTS.len();
    pub const SPOOLINGS: usize = SPOOLS.len();

    pub fn load() -> Self {
        let load = |rest: String| {
            Schema::from_bytes("difficult.yaml", format!("{VARIABLES}{rest}").as_bytes()).unwrap()
        };
        let v104 = "  V104: {id: 104, format: U8}\n";
        let site = |spool, reports| {
            let schema = load(format!("{v104}{reports}\n{spool}"));
            let dictionary = schema.dictionary();
            (Arc::new(schema), dictionary)
        };
        let sites = SPOOLS.map(|spool| REPORTS.map(|reports| site(spool, reports)).into()).into();
        let tools = [v104, ""].map(|v104| load(format!("{v104}events: {{E1: 1, E2: 2, E3: 3}}")));
        Self { sites, tools }
    }

    pub fn site(&self, spooling: usize, version: usize) -> (Arc<Schema>, Untyped) {
        self.sites[spooling][version].clone()
    }

    pub fn tool(&self, is_updated: bool, habits: &Habits) -> Untyped {
        let mut dictionary = self.tools[usize::from(is_updated)].dictionary();
        let tables = Arc::get_mut(&mut dictionary.0).unwrap();
        for (key, value) in &habits.departures {
            tables.departures.set(key, value).unwrap();
        }
        let lacking: Vec<_> = habits.lacks.iter().map(|id| id.parse().unwrap()).collect();
        tables.messages.from_host.0.retain(|id| !lacking.contains(id));
        dictionary
    }
}

#[test]
fn every_departure_is_played() {
    let keys = DEPARTURES.map(|(key, _)| key);
    assert_eq!(keys, secs_runtime::dictionary::tables::Departures::KEYS);
}
