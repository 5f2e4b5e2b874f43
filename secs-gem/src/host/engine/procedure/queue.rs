//! Waiting until the tool has sent all that it captured under an older definition.
//!
//! GEM has no request for that. But a tool sends its reports in order, so there are three signs.
//! Each can mislead by itself, so the host waits for two, or for the first to last much longer.
//!
//! - No such report has come for a while.
//! - An event that used to carry such a report has come without it.
//! - The tool is idle: it has answered a request, and sent nothing meanwhile.

use std::time::Duration;

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::engine::knowledge::Knowledge;

/// The time without an old report that is one sign, and the time that is enough by itself.
const QUIET: Duration = Duration::from_secs(1);
const LONG_QUIET: Duration = Duration::from_secs(5);

/// The first and the longest pause between two looks at the signs.
const FIRST_PAUSE: Duration = Duration::from_millis(20);
const LONGEST_PAUSE: Duration = Duration::from_millis(250);

impl Conversation {
    /// Waits for the last old report under these RPTIDs, which the tool does not define now. With
    /// none, it waits only for the tool to be idle.
    pub(super) async fn await_old_reports(&self, reports: &[usize]) -> Result<(), Error> {
        let (started, mut pause) = (self.now(), FIRST_PAUSE);
        let mut free_since = started;
        loop {
            let (is_over, is_too_long) = self.with(|known| {
                // The tool sends nothing while the program holds its acknowledgement.
                if known.traffic.held_since.is_some_and(|time| known.now - time >= QUIET) {
                    free_since = known.now;
                }
                free_since = free_since.max(known.traffic.unstuck_at);
                let is_too_long = known.now - started > 2 * (known.t3 + LONG_QUIET);
                (have_all_come(known, reports, free_since), is_too_long)
            });
            if is_over {
                return Ok(());
            }
            if is_too_long {
                return Err(Error::SetUp(
                    "the tool is still sending reports of an older set-up".into(),
                ));
            }
            self.pause(pause, |_| false).await;
            pause = (2 * pause).min(LONGEST_PAUSE);
            if self.with(|known| known.spool_has_more) {
                self.request_spool().await.ok();
            } else if !self.with(|known| known.traffic.is_idle) {
                self.are_you_there().await.ok();
            }
        }
    }
}

/// Whether all old reports have arrived. The tool has been able to send since `free_since`.
fn have_all_come(known: &Knowledge, reports: &[usize], free_since: Duration) -> bool {
    let Knowledge { now, layouts, traffic, .. } = known;
    let last_sign = reports.iter().filter_map(|&report| layouts.last_old_sign(report)).max();
    let free_and_quiet = *now - free_since.max(last_sign.unwrap_or_default());
    if known.spool_has_more {
        // A spool may have long runs of other messages between two old reports.
        let silent = traffic.latest.map_or(Duration::MAX, |(_, time)| *now - time);
        return free_and_quiet >= known.t3 || free_and_quiet.min(silent) >= LONG_QUIET;
    }
    let is_quiet = last_sign.is_none_or(|time| *now - time >= QUIET);
    let mut old = reports.iter().filter(|&&report| layouts.last_old_sign(report).is_some());
    let have_ended = last_sign.is_some() && old.all(|&report| layouts.have_old_ended(report));
    let signs = [is_quiet, have_ended, traffic.is_idle].into_iter().filter(|&is_seen| is_seen);
    signs.count() >= 2 || free_and_quiet >= LONG_QUIET
}
