//! Which tools may be connected.

use secs_gem::Error;
use tokio::sync::watch;

use crate::outbox::Usage;
use crate::status::StatusLog;

const FULL: &str = "the outbox is at its limit";
const OVER_SHARE: &str = "the outbox is nearly full, and this tool has more than its share";

/// Whether a tool may be connected.
#[derive(Clone, PartialEq)]
pub enum Gate {
    Open,
    /// Its records cannot be stored just now, for this reason.
    Shut(String),
    Stop,
}

/// Each tool's name and gate.
#[derive(Clone)]
pub struct Gates {
    log: StatusLog,
    gates: Vec<(String, watch::Sender<Gate>)>,
    are_all_shut: bool,
    is_any_shut: bool,
}

impl Gates {
    pub fn new(log: StatusLog) -> Self {
        Self { log, gates: Vec::new(), are_all_shut: false, is_any_shut: false }
    }

    pub fn add(&mut self, tool: &str) -> watch::Receiver<Gate> {
        let (sender, receiver) = watch::channel(Gate::Open);
        self.gates.push((tool.into(), sender));
        receiver
    }

    pub fn stop(&self) {
        for (_, gate) in &self.gates {
            gate.send_replace(Gate::Stop);
        }
    }

    /// Shuts and opens the gates, as the outbox requires.
    pub fn follow(&mut self, usage: &Usage, failure: Option<&Error>) {
        let for_all = failure.map(ToString::to_string).or(usage.is_full().then(|| FULL.into()));
        let were_all_shut = std::mem::replace(&mut self.are_all_shut, for_all.is_some());
        match &for_all {
            Some(reason) if !were_all_shut => self
                .log
                .warning(format_args!("{reason}, so the tools are disconnected and may spool")),
            None if were_all_shut => {
                self.log.note("the outbox has room, so the tools are connected again");
            }
            _ => {}
        }

        let was_any_shut = self.is_any_shut;
        self.is_any_shut = self.are_all_shut || usage.is_any_over_share();
        if !self.is_any_shut && !was_any_shut {
            return;
        }
        for (tool, gate) in &self.gates {
            let reason =
                for_all.as_deref().or_else(|| usage.is_over_share(tool).then_some(OVER_SHARE));
            let has_changed = gate.send_if_modified(|gate| {
                match (&*gate, reason) {
                    (Gate::Open, Some(reason)) => *gate = Gate::Shut(reason.into()),
                    (Gate::Shut(_), None) => *gate = Gate::Open,
                    _ => return false,
                }
                true
            });
            if has_changed && !self.are_all_shut && !were_all_shut {
                if reason.is_some() {
                    self.log.warning(format_args!(
                        "{tool}: {OVER_SHARE}, so it is disconnected and may spool"
                    ));
                } else {
                    self.log.note(format_args!("the outbox has room for {tool} again"));
                }
            }
        }
    }
}
