//! Draining the tool's spool, and selecting the messages that the tool spools.

use std::time::Duration;

use secs_runtime::codec::gem::VariableRole;
use secs_runtime::codec::gem::codes::Rsda;
use secs_runtime::codec::gem::{DataItem, SpoolSelection, bytes, id, parse};
use secs_runtime::dictionary::tables::{Class, Variable};
use secs_runtime::{Format, Item, MessageId};

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::engine::knowledge::Knowledge;
use crate::host::{Change, GapCause, Part};
use crate::request::{Requester, accepted, is_unknown};

const REQUEST_SPOOL: MessageId = id(6, 23);

/// The first and the longest quiet time before S6F23 is sent again.
const FIRST_PAUSE: Duration = Duration::from_millis(20);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// How long a tool may accept S6F23 and send nothing.
const SPOOL_TIMEOUT: Duration = Duration::from_secs(5);

/// If a tool accepts every S6F23, its reports may be new events and not its spool. The host waits
/// this much longer for such a tool, and then goes on with the rest of the set-up.
const LONGEST_UNCERTAIN: Duration = Duration::from_secs(25);

#[derive(Clone, Copy, PartialEq)]
pub enum SpoolAnswer {
    Accepted,
    Busy,
    Empty,
}

impl Conversation {
    /// A tool stops after MaxSpoolTransmit messages without saying so. So it is asked again
    /// whenever it goes quiet, until it says that it has nothing.
    pub(super) async fn take_spool(&self) -> Result<(), Error> {
        let was_full = self.was_spool_full().await;
        let mut reports = self.with(|known| known.traffic.reports);
        let mut answer = self.request_spool().await?;
        if answer == SpoolAnswer::Empty {
            return Ok(());
        }
        self.distrust_reports_if_spool_is_late();
        let departures = &self.encoder.departures;
        let first_pause = FIRST_PAUSE + departures.spool_delay.unwrap_or_default();
        let (mut pause, mut has_sent) = (first_pause, false);
        // When a report last came, and when the tool last showed that they come from its spool.
        let (mut moved_at, mut certain_at) = (self.now(), self.now());
        while answer != SpoolAnswer::Empty {
            self.await_quiet(pause).await;
            let (now, has_moved, is_holding) = self.with(|known| {
                let has_moved = std::mem::replace(&mut reports, known.traffic.reports) != reports;
                (known.now, has_moved, known.traffic.held_since.is_some())
            });
            if has_moved && !std::mem::replace(&mut has_sent, true) {
                self.on_first_spooled_report(was_full);
            }
            if has_moved || is_holding {
                moved_at = now;
            }
            moved_at = moved_at.max(self.with(|known| known.traffic.unstuck_at));
            if answer == SpoolAnswer::Busy
                || departures.spool_never_busy && !departures.spool_never_empty
            {
                certain_at = now;
            }
            let timeout = first_pause + self.spool_timeout(answer, has_sent);
            let has_stopped = now - moved_at > timeout;
            if has_stopped || now - certain_at > timeout + LONGEST_UNCERTAIN {
                return self.give_up_on_spool(answer, has_stopped);
            }
            let is_new_batch = has_moved && answer == SpoolAnswer::Accepted;
            pause = if is_new_batch { first_pause } else { (2 * pause).min(LONGEST_PAUSE) };
            answer = self.request_spool().await?;
            // A tool that accepts every S6F23 may have no spool at all.
            if answer != SpoolAnswer::Accepted {
                self.with(Knowledge::on_spool_found);
            }
        }
        Ok(())
    }

    /// How long the tool may send nothing.
    fn spool_timeout(&self, answer: SpoolAnswer, has_sent: bool) -> Duration {
        // The tool may be waiting T3 for an acknowledgement that it has missed. The host waits that
        // long if the tool says that it is busy, or if a report would otherwise be defined too
        // early.
        if answer == SpoolAnswer::Busy || has_sent && !self.reports_to_define().is_empty() {
            self.with(|known| known.t3) + SPOOL_TIMEOUT
        } else if self.encoder.departures.spool_never_empty {
            LONGEST_PAUSE
        } else {
            SPOOL_TIMEOUT
        }
    }

    pub(super) async fn request_spool(&self) -> Result<SpoolAnswer, Error> {
        let encoder = &self.encoder;
        let transmit = encoder.byte(DataItem::RSDC, Format::U1, 0);
        let answer = match self.order(REQUEST_SPOOL, &transmit).await {
            Ok(()) => Ok(SpoolAnswer::Accepted),
            Err(error) if error.is_code(encoder, Rsda::Busy) => Ok(SpoolAnswer::Busy),
            Err(error) if error.is_code(encoder, Rsda::NothingSpooled) => Ok(SpoolAnswer::Empty),
            Err(error) if is_unknown(&error) => Ok(SpoolAnswer::Empty),
            Err(error) => Err(error),
        };
        let has_more = matches!(answer, Ok(SpoolAnswer::Accepted | SpoolAnswer::Busy));
        self.with(|known| known.spool_has_more = has_more);
        answer
    }

    /// Waits until no report has come for `quiet`, or the tool has kept on sending for a while.
    async fn await_quiet(&self, quiet: Duration) {
        let asked_at = self.now();
        self.pause_until(|known| {
            let heard_at = known.traffic.latest.map_or(asked_at, |(_, time)| time.max(asked_at));
            Some((heard_at + quiet).min(asked_at + quiet.max(LONGEST_PAUSE)))
        })
        .await;
    }

    fn on_first_spooled_report(&self, was_full: bool) {
        self.with(|known| {
            known.report_routine_change(Change::TookSpool);
            if was_full {
                known.report_gap_since_last_report(GapCause::SpoolFull);
            }
        });
    }

    /// If the host defined reports while S6F23 went unanswered, the spool may hold older ones.
    fn distrust_reports_if_spool_is_late(&self) {
        self.with(|known| {
            for index in 0..self.encoder.reports.len() {
                if known.ledger.is_unanswered(&Part::Spool)
                    && known.layouts.was_defined_by_us(index)
                {
                    known.distrust(index);
                }
            }
        });
    }

    fn give_up_on_spool(&self, answer: SpoolAnswer, has_stopped: bool) -> Result<(), Error> {
        let seems_empty = answer == SpoolAnswer::Accepted && has_stopped;
        self.with(|known| known.spool_has_more = !seems_empty);
        let why = match answer {
            SpoolAnswer::Busy => "it says that it is sending its spool, but nothing comes",
            _ if self.encoder.departures.spool_never_empty => return Ok(()),
            _ if has_stopped => {
                "it accepts S6F23, but sends nothing and does not say that it is done"
            }
            _ => "it keeps sending, and does not say whether from its spool",
        };
        Err(Error::SetUp(format!("the host has given up on the tool's spool for now: {why}")))
    }

    /// Whether the spool has dropped messages, if the schema has the variables that tell.
    async fn was_spool_full(&self) -> bool {
        if let Some([start, full]) =
            self.read_roles([VariableRole::SpoolStartTime, VariableRole::SpoolFullTime]).await
            && let (Ok(start), Ok(full)) = (parse::text(&start), parse::text(&full))
        {
            return !full.trimmed().is_empty() && full >= start;
        }
        let counts =
            self.read_roles([VariableRole::SpoolCountActual, VariableRole::SpoolCountTotal]).await;
        let counts = counts.map(|counts| counts.map(|count| count.to_number::<u64>()));
        matches!(counts, Some([Some(actual), Some(total)]) if total > actual)
    }

    /// The values of the status variables with these roles, if the schema and the tool have them.
    pub(super) async fn read_roles<const N: usize>(
        &self,
        roles: [VariableRole; N],
    ) -> Option<[Item; N]> {
        let id_of =
            |role: VariableRole| Some(self.encoder.variable_with_role(role.name())?.id.clone());
        let ids = roles.into_iter().map(id_of).collect::<Option<Vec<_>>>()?;
        self.read_values(Class::Status, &ids).await.ok()?.try_into().ok()
    }

    pub(super) async fn select_spooling(&self) -> Result<(), Error> {
        self.send_s2f43().await?;
        self.enable_spooling().await
    }

    async fn send_s2f43(&self) -> Result<(), Error> {
        let (request, encoder) = (id(2, 43), &self.encoder);
        let selection = SpoolSelection::of(encoder);
        if let Some(reply) = self.send(request, Some(&selection.write(encoder))).await? {
            let faults = parse::body(&reply).ok();
            let faults = faults.as_ref().and_then(|body| body.as_list()?.get(1));
            let faults = faults.map(ToString::to_string).unwrap_or_default();
            accepted(encoder, request, &reply).map_err(|error| error.about(faults))?;
        }
        self.with(|known| {
            // After the first set-up, the selection that is replaced is this host's own.
            if known.has_been_ready() {
                return;
            }
            if known.is_blank {
                known.report_routine_change(Change::SelectedSpooling);
            } else {
                known.report_replacement(Change::SelectedSpooling);
            }
        });
        Ok(())
    }

    /// While the constant EnableSpooling is false, S2F43 is accepted and nothing is spooled.
    async fn enable_spooling(&self) -> Result<(), Error> {
        let encoder = &self.encoder;
        let is_wanted = encoder.tool.spool.as_ref().is_some_and(|streams| !streams.is_empty());
        let Some(constant) = self.enable_spooling_constant().filter(|_| is_wanted) else {
            return Ok(());
        };
        let about = |error: Error| error.about(format_args!("{} has to be true", constant.name));
        let ids = [constant.id.clone()];
        let values = self.read_values(Class::Constant, &ids).await.map_err(about)?;
        if parse::number::<u8>(&values[0]) != Ok(0) {
            return Ok(());
        }
        let codec = &encoder.codecs[constant.shape];
        let one = codec.conform(&bytes(&1_u8.into())).and_then(|value| Item::decode(&value));
        let value = if values[0].format() == Format::Boolean { true.into() } else { one? };
        let body = Item::list([Item::list([encoder.id(DataItem::ECID, &constant.id), value])]);
        self.order(id(2, 15), &body).await.map_err(about)?;
        self.with(|known| {
            known.report_replacement(Change::EnabledSpooling);
        });
        Ok(())
    }

    /// Finds the constant EnableSpooling. A schema that was drafted from a tool's tables often has
    /// the name but not the role.
    fn enable_spooling_constant(&self) -> Option<&Variable> {
        const NAME: &str = VariableRole::EnableSpooling.name();
        let has_name = |variable: &&Variable| {
            variable.class == Class::Constant && variable.name.eq_ignore_ascii_case(NAME)
        };
        let by_name = || self.encoder.variables.iter().find(has_name);
        self.encoder.variable_with_role(NAME).or_else(by_name)
    }
}
