//! Finding out how the tool defines the schema's reports, and defining those that it lacks.

use secs_runtime::codec::Decoder;
use secs_runtime::codec::gem::codes::Drack;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{DataItem, IdTable, annotated_ids, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Report;
use secs_runtime::{MessageId, RawMessage};

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::engine::knowledge::{Knowledge, Layout};
use crate::host::{Change, Part, PartStatus};
use crate::request::Requester;

const DEFINE_REPORT: MessageId = id(2, 33);
const ANNOTATED_REPORT: MessageId = id(6, 21);

/// An S2F33 may show that a report has to be deleted first, which takes another round.
const ROUNDS: usize = 2;

impl Conversation {
    /// Asks how the tool defines each report that is due. It changes nothing on the tool.
    pub(super) async fn check_reports(&self) {
        for (index, report) in self.due_reports() {
            let listed = self.list_variables(report).await;
            self.with(|known| self.note_layout(known, index, listed));
        }
    }

    fn due_reports(&self) -> Vec<(usize, &Report)> {
        let reports = self.encoder.reports.iter().enumerate();
        self.with(|known| reports.filter(|(_, report)| known.is_due(&part(report))).collect())
    }

    /// The VIDs in the tool's definition, if the tool can say.
    async fn list_variables(&self, report: &Report) -> Option<Vec<Id>> {
        if !self.may_send(ANNOTATED_REPORT) {
            return None;
        }
        let read = |reply: &RawMessage| -> Parsed<_> {
            if parse::body(reply)?.is_empty() {
                return Ok(Vec::new());
            }
            annotated_ids(&Decoder::new(reply.body(), None))
        };
        let rptid = self.encoder.id(DataItem::RPTID, &report.id);
        let listed = self.ask_raw(ANNOTATED_REPORT, Some(&rptid), read).await;
        listed.inspect_err(|error| self.note_if_lacking(ANNOTATED_REPORT, error)).ok()
    }

    fn note_layout(&self, known: &mut Knowledge, index: usize, listed: Option<Vec<Id>>) {
        let report = &self.encoder.reports[index];
        let was_ours =
            matches!(known.layouts.get(index), Layout::Ours | Layout::Unchecked { was_ours: true });
        let layout = match &listed {
            Some(listed) if listed.is_empty() => Layout::Absent,
            Some(listed) if *listed == self.encoder.variable_ids(&report.variables) => Layout::Ours,
            Some(listed) => Layout::Other(Some(listed.clone())),
            // A fixed report is assumed to be defined as the schema says.
            None if was_ours || report.fixed => Layout::Ours,
            None => Layout::Unknown,
        };
        known.is_blank &= report.fixed || matches!(layout, Layout::Absent | Layout::Unknown);
        if matches!(layout, Layout::Absent | Layout::Other(_)) {
            known.found_missing(&part(report));
        }
        known.layouts.set(index, layout);
        let had_failed = matches!(known.ledger.status(&part(report)), Some(PartStatus::Failed(_)));
        if had_failed && known.layouts.is_ours(index) {
            self.unconfirm_events_with(known, index);
        }

        let may_define = self.options.sets_up && !report.fixed;
        // Without S6F21, only a refused S2F33 shows that the tool still has the report.
        let needs_s2f33 =
            may_define && listed.is_none() && !self.encoder.departures.overwrites_reports;
        let how = match known.layouts.get(index) {
            Layout::Ours if needs_s2f33 => return,
            Layout::Ours => return known.ledger.confirm(&part(report)),
            _ if may_define => return,
            Layout::Absent => "lacks",
            Layout::Unknown => "cannot list the variables of",
            _ => "has other variables in",
        };
        if report.fixed {
            let error = format!("the tool {how} its fixed report {}", report.name);
            known.fail([part(report)], Error::SetUp(error));
        } else {
            known.ledger.block(&part(report), format!("the tool {how} report {}", report.name));
        }
    }

    /// The reports that are due and that the host has to define.
    pub(super) fn reports_to_define(&self) -> Vec<(usize, &Report)> {
        self.due_reports().into_iter().filter(|(_, report)| !report.fixed).collect()
    }

    pub(super) async fn define_reports(&self) {
        for _ in 0..ROUNDS {
            for (index, report) in self.reports_to_define() {
                if self.must_delete(index) {
                    self.delete(index, report).await;
                }
            }
            if let Err(error) = self.await_old_definitions().await {
                let parts = self.reports_to_define().into_iter().map(|(_, report)| part(report));
                return self.with(|known| known.fail(parts, error));
            }
            for (index, report) in self.reports_to_define() {
                if !self.must_delete(index) {
                    self.define(index, report).await;
                }
            }
        }
        for (_, report) in self.reports_to_define() {
            let error =
                Error::SetUp("the tool keeps another definition".into()).about(subject(report));
            self.with(|known| known.fail([part(report)], error));
        }
    }

    /// Whether the tool has, or may have, a definition under this RPTID that is not ours.
    fn must_delete(&self, index: usize) -> bool {
        self.with(|known| match known.layouts.get(index) {
            Layout::Other(_) => true,
            Layout::Unknown => {
                self.encoder.departures.overwrites_reports
                    || known.layouts.last_old_sign(index).is_some()
            }
            _ => false,
        })
    }

    async fn delete(&self, index: usize, report: &Report) {
        self.with(|known| {
            let variables = match known.layouts.get(index) {
                Layout::Other(variables) => variables.clone(),
                _ => None,
            };
            let is_our_own = variables.is_none() && known.layouts.was_defined_by_us(index);
            // The change is reported first, because the link may be lost before the reply.
            if !is_our_own {
                known.report_replacement(Change::ReplacedReport {
                    id: report.id.clone(),
                    variables,
                });
            }
            known.ledger.take_was_in_force(&part(report));
            let events = self.unconfirm_events_with(known, index);
            known.before_interrupting(events);
        });
        let outcome = self.send_s2f33(&report.id, &[]).await;
        self.with(|known| match outcome {
            // Some tools refuse to delete a report that they do not have.
            Err(Error::Refused(_)) if *known.layouts.get(index) == Layout::Unknown => {
                known.layouts.on_deleted(index, Vec::new(), known.now);
            }
            Err(error) => known.fail([part(report)], error.about(subject(report))),
            Ok(()) => {
                let events = known.links.on_deleted(&report.id).into_iter();
                let events = events.map(|event| self.encoder.events[event].id.clone());
                known.layouts.on_deleted(index, events.collect(), known.now);
            }
        });
    }

    async fn await_old_definitions(&self) -> Result<(), Error> {
        let reports = self.reports_to_define().into_iter().map(|(index, _)| index);
        let (absent, has_unknown) = self.with(|known| {
            let absent =
                reports.clone().filter(|&index| *known.layouts.get(index) == Layout::Absent);
            let has_unknown =
                reports.clone().any(|index| *known.layouts.get(index) == Layout::Unknown);
            (absent.collect::<Vec<_>>(), has_unknown)
        });
        if absent.is_empty() && !has_unknown {
            Ok(())
        } else {
            self.await_old_reports(&absent).await
        }
    }

    async fn define(&self, index: usize, report: &Report) {
        let (part, encoder) = (part(report), &self.encoder);
        let (was_ours, last_old_sign) = self.with(|known| {
            let was_ours = known.layouts.is_ours(index);
            if !was_ours {
                known.before_defining(index);
                self.unconfirm_events_with(known, index);
            }
            (was_ours, known.layouts.last_old_sign(index))
        });
        match self.send_s2f33(&report.id, &encoder.variable_ids(&report.variables)).await {
            Ok(()) => self.with(|known| {
                known.found_missing(&part);
                known.layouts.on_defined(index);
                self.unconfirm_events_with(known, index);
                if known.layouts.last_old_sign(index) != last_old_sign {
                    // An old report has come meanwhile, and more may follow it.
                    return known.distrust(index);
                }
                known.layouts.set(index, Layout::Ours);
                if known.layouts.is_ours(index) {
                    known.ledger.confirm(&part);
                }
            }),
            Err(error) if error.is_code(encoder, Drack::AlreadyDefined) => self.with(|known| {
                known.is_blank = false;
                if was_ours && known.layouts.is_ours(index) {
                    known.ledger.confirm(&part);
                } else {
                    known.layouts.set(index, Layout::Other(None));
                }
            }),
            Err(error) => {
                let mut subject = subject(report);
                if error.is_code(encoder, Drack::UnknownVid) {
                    subject += &self.find_unknown_variables(report).await;
                }
                self.with(|known| known.fail([part], error.about(subject)));
            }
        }
    }

    /// Finds the variables that the tool refuses, by defining halves of the report. The refusal
    /// itself names no variable. The report has no links yet.
    async fn find_unknown_variables(&self, report: &Report) -> String {
        let (mut names, mut suspects) = (String::new(), vec![&report.variables[..]]);
        while let Some(some) = suspects.pop() {
            match (self.send_s2f33(&report.id, &self.encoder.variable_ids(some)).await, some) {
                (Ok(()), _) if self.send_s2f33(&report.id, &[]).await.is_ok() => {}
                (Err(Error::Refused(_)), &[only]) => {
                    let variable = &self.encoder.variables[only];
                    names += &format!(", variable {} ({})", variable.name, variable.id);
                }
                (Err(Error::Refused(_)), _) => {
                    let (first, second) = some.split_at(some.len() / 2);
                    suspects.extend([second, first]);
                }
                _ => break,
            }
        }
        names
    }

    /// Sends one report in each message, so that a refusal identifies the report.
    async fn send_s2f33(&self, report: &Id, variables: &[Id]) -> Result<(), Error> {
        let body = IdTable::write(&self.encoder, DEFINE_REPORT, report, variables);
        self.order(DEFINE_REPORT, &body).await
    }

    /// The wanted events that carry a report have to be linked again. Returns their IDs.
    fn unconfirm_events_with(&self, known: &mut Knowledge, report: usize) -> Vec<Id> {
        let mut ids = Vec::new();
        for (index, event) in self.encoder.events.iter().enumerate() {
            if event.reports.contains(&report) {
                known.links.believed.remove(&index);
                known.ledger.take_was_in_force(&Part::Event(event.id.clone()));
                ids.push(event.id.clone());
            }
        }
        known
            .ledger
            .unconfirm(|part| matches!(part, Part::Event(id) if ids.binary_search(id).is_ok()));
        ids
    }
}

fn part(report: &Report) -> Part {
    Part::Report(report.id.clone())
}

fn subject(report: &Report) -> String {
    format!("report {} ({})", report.name, report.id)
}
