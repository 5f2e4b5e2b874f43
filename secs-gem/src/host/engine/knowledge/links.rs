//! Which reports the tool sends with each event. Events are given by their indices.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Id;

#[derive(Default)]
pub struct Links {
    /// The answers to S6F15 that the procedure has not yet acted on.
    pub listed: BTreeMap<usize, Vec<Id>>,
    /// The reports of other hosts that each event last came with.
    pub seen: BTreeMap<usize, Vec<Id>>,
    /// The reports that the host has unlinked, and has yet to link again.
    pub to_restore: BTreeMap<usize, Vec<Id>>,
    /// The events that have their reports, as far as the host knows without S6F15.
    pub believed: BTreeSet<usize>,
}

impl Links {
    pub fn new(encoder: &GemEncoder) -> Self {
        let is_fixed = |&event: &usize| {
            encoder.events[event].reports.iter().all(|&report| encoder.reports[report].fixed)
        };
        Self { believed: (0..encoder.events.len()).filter(is_fixed).collect(), ..Self::default() }
    }

    /// Deleting a report unlinks it. Returns the events that S6F15 had listed it for.
    pub fn on_deleted(&mut self, report: &Id) -> Vec<usize> {
        let mut events = Vec::new();
        for (event, reports) in &mut self.listed {
            if reports.contains(report) {
                reports.retain(|other| other != report);
                events.push(*event);
            }
        }
        events
    }
}
