//! What must be true of every run, judged from the records that a consumer keeps.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::time::SystemTime;

use fastrand::Rng;
use secs_gem::host::{Gap, Missing};
use secs_runtime::Item;
use secs_runtime::dictionary::Id;
use serde_json::Value;

use super::collector::Outbox;
use super::run::History;
use super::schemas::{EVENTS, SCALE};

#[derive(Default)]
pub struct Tally {
    runs: usize,
    pub raised: usize,
    /// Those that were raised when no gap was reported, and so had to be delivered.
    pub outside_gaps: usize,
    lost: usize,
    /// Records of events and samples.
    pub named: usize,
    pub unnamed: usize,
    pub repeats: usize,
    postponed_restarts: usize,
    /// By their kind: how many runs had one, and the first of them.
    pub faults: BTreeMap<&'static str, (HashSet<u64>, String)>,
}

/// The first record of an event.
struct Delivered {
    time: SystemTime,
    is_named: bool,
}

impl Tally {
    pub fn add(&mut self, seed: u64, history: &History) {
        self.runs += 1;
        self.postponed_restarts += history.postponed_restarts;
        let records = consume(&history.outbox, &mut Rng::with_seed(seed));
        if records.len() != history.outbox.records.len() {
            self.fault("the consumer dropped a record", seed, "");
        }
        let delivered = self.read_records(seed, &records);
        self.check_events(seed, history, &delivered);
        // An untold heartbeat makes the host check its reports, which may cost one probe its names.
        let probe = |index| delivered.get(&((history.first_probe + index) as u64));
        for (index, event) in EVENTS.iter().enumerate() {
            let both = probe(index).zip(probe(index + EVENTS.len()));
            if !both.is_some_and(|(first, second)| first.is_named || second.is_named) {
                self.fault("the set-up did not converge", seed, format!("event {event}"));
            }
        }
        if let Some(unsettled) = &history.unsettled {
            self.fault("the set-up did not converge", seed, unsettled);
        }
    }

    fn fault(&mut self, kind: &'static str, seed: u64, details: impl fmt::Display) {
        let first = || (HashSet::new(), format!("seed {seed}: {details}"));
        self.faults.entry(kind).or_insert_with(first).0.insert(seed);
    }

    /// Checks each name, and returns the events by their serial numbers.
    fn read_records(&mut self, seed: u64, records: &[Value]) -> BTreeMap<u64, Delivered> {
        let mut delivered = BTreeMap::new();
        for record in records {
            self.repeats += usize::from(record.get("possible_repeat_of").is_some());
            let is_event = record["kind"] == "event";
            let named = record["values"].as_object().cloned().unwrap_or_default();
            let mut values = Vec::new();
            for (name, value) in &named {
                let value = value.as_u64().unwrap();
                if name.trim_start_matches('V') != (value / SCALE).to_string() {
                    self.fault("a value was misnamed", seed, record);
                }
                values.push(value);
            }
            if let Some(hex) = record["body_hex"].as_str() {
                let bytes = secs_runtime::codec::data::parse_hex(hex).unwrap();
                collect_values(&Item::decode(&bytes).unwrap(), &mut values);
            }
            let Some(value) = values.first() else { continue };
            if named.is_empty() && record.get("errors").or(record.get("warnings")).is_none() {
                self.fault("values without names were not flagged", seed, record);
            }
            *(if named.is_empty() { &mut self.unnamed } else { &mut self.named }) += 1;
            let time: jiff::Timestamp = record["time"].as_str().unwrap().parse().unwrap();
            let event = Delivered { time: time.try_into().unwrap(), is_named: !named.is_empty() };
            if is_event
                && delivered
                    .get(&(value % SCALE))
                    .is_none_or(|old: &Delivered| event.time < old.time)
            {
                delivered.insert(value % SCALE, event);
            }
        }
        delivered
    }

    fn check_events(&mut self, seed: u64, history: &History, delivered: &BTreeMap<u64, Delivered>) {
        for (serial, raised) in history.raised.iter().enumerate() {
            let is_in_gap =
                |until| is_in_gap(&history.outbox, raised.event.into(), raised.time, until);
            self.raised += 1;
            self.outside_gaps += usize::from(!is_in_gap(Some(raised.time)));
            let record = delivered.get(&(serial as u64));
            if record.is_some() {
                continue;
            }
            self.lost += 1;
            // A gap's times are those at the host, where this would have come before the next.
            let next = delivered.range(serial as u64..).next().map(|(_, next)| next.time);
            if !is_in_gap(next) {
                self.fault("an event was lost in silence", seed, format!("event {serial}"));
            }
        }
    }
}

/// The records that a consumer keeps by the documented rule. Its broker sends some records twice,
/// and keeps the order only within a topic.
fn consume(outbox: &Outbox, random: &mut Rng) -> Vec<Value> {
    let mut topics: BTreeMap<&str, Vec<&[u8]>> = BTreeMap::new();
    for (topic, line) in outbox.records.iter().rev() {
        let copies = if random.u8(..10) == 0 { 2 } else { 1 };
        topics.entry(topic).or_default().extend(std::iter::repeat_n(&line[..], copies));
    }
    let mut queues: Vec<_> = topics.into_values().collect();
    let (mut seen, mut kept) = (HashSet::new(), Vec::new());
    while !queues.is_empty() {
        let index = random.usize(..queues.len());
        let Some(line) = queues[index].pop() else {
            queues.swap_remove(index);
            continue;
        };
        let record: Value = serde_json::from_slice(line).unwrap();
        if seen.insert(["tool", "run", "sequence"].map(|key| record[key].to_string())) {
            kept.push(record);
        }
    }
    kept
}

/// Only the tool's values are U8.
fn collect_values(item: &Item, values: &mut Vec<u64>) {
    match item {
        Item::List(children) => children.iter().for_each(|child| collect_values(child, values)),
        Item::U8(numbers) => values.extend(numbers.iter()),
        _ => {}
    }
}

/// Whether a reported gap in this event touches the time from `since` to `until`.
fn is_in_gap(outbox: &Outbox, event: Id, since: SystemTime, until: Option<SystemTime>) -> bool {
    let touches = |from: Option<SystemTime>, to: Option<SystemTime>| {
        from.zip(until).is_none_or(|(from, until)| from <= until) && to.is_none_or(|to| since <= to)
    };
    let is_about_event = |gap: &&Gap| match &gap.missing {
        Missing::Anything | Missing::AnyEvent => true,
        Missing::Events(events) => events.contains(&event),
        _ => false,
    };
    // A gap that was still open when its collector was killed ends when the next one is ready.
    let end = |gap: &Gap| {
        let mut same =
            outbox.gaps.iter().filter(is_about_event).filter(|other| other.from == gap.from);
        let mut ends = outbox.absences.iter().filter_map(|(_, end)| *end);
        gap.to
            .or_else(|| same.find_map(|other| other.to))
            .or_else(|| ends.find(|&end| Some(end) > gap.from))
    };
    outbox.gaps.iter().filter(is_about_event).any(|gap| touches(gap.from, end(gap)))
        || outbox.absences.iter().any(|&(from, to)| touches(Some(from), to))
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { runs, raised, outside_gaps, lost, named, unnamed, repeats, faults, .. } = self;
        writeln!(
            f,
            "{runs} runs: {raised} events, {outside_gaps} outside gaps, {lost} not delivered"
        )?;
        writeln!(f, "{named} records with names, {unnamed} without, {repeats} possible repeats")?;
        writeln!(f, "{} restarts of the host were postponed", self.postponed_restarts)?;
        for (kind, (seeds, first)) in faults {
            let some: Vec<_> = seeds.iter().take(8).collect();
            writeln!(f, "{kind} in {} runs, such as {some:?}; {first}", seeds.len())?;
        }
        Ok(())
    }
}
