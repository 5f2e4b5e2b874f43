//! The messages from the tool, which are decoded in the program's own task.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;
use std::future::poll_fn;

use secs_runtime::codec::gem::{EventReports, GemEncoder, parse};
use secs_runtime::dictionary::{AlarmReport, Alarms, Dictionary, Events, Id};
use secs_runtime::link::Link;
use secs_runtime::{Dialect, RawMessage, Role, Text, Validation};

use super::engine::{Engine, Output};
use super::{Change, Gap, RawNotice, RawReport, Sample, State};
use crate::responder::Answer;
use crate::{Error, Responder};

/// A notification for the host's program.
#[derive(Debug)]
#[non_exhaustive]
pub enum Notice<D: Dictionary> {
    /// An event. [`Notices::findings`] says whether any of its values are wrong. If so, they have
    /// also come as [`Error::Findings`] in the notice before this one.
    Event(D::Event),
    /// An alarm was set or cleared.
    Alarm(AlarmReport<D::Alarm>),
    /// A sample of a trace.
    Sample(Sample),
    /// The operator's text.
    Text(Text),
    /// An event, an alarm, samples or text that was not decoded. Either it does not match the
    /// schema, or the tool may have captured it under another report definition. The preceding
    /// [`Problem`](Self::Problem) gives the reason. The message is acknowledged like any other.
    Unread(RawMessage),
    /// A message that GEM leaves to the program, or that the schema reshapes.
    Message(D::Message, Responder),
    /// The state has changed.
    State(State),
    /// The host may have missed something.
    Gap(Gap),
    /// The host has changed something on the tool that another host may have relied on.
    Changed(Change),
    /// An error that belongs to no call, such as a refused set-up.
    Problem(Error),
}

/// A host's [`Notice`]s, in order.
///
/// While 16 MiB of notices are unread, the tool has to wait. If this value is dropped, the tool's
/// messages are acknowledged and discarded, unless acknowledgements are held.
pub struct Notices<D: Dictionary> {
    link: Link,
    encoder: GemEncoder,
    /// The notices from one message that have not yet been returned.
    pending: VecDeque<Notice<D>>,
    /// The number of that message's acknowledgement, and of the last that may be sent.
    pending_number: Option<u64>,
    last_number: u64,
    event_findings: Validation,
}

impl<D: Dictionary> Notices<D> {
    pub(super) fn new(link: Link, encoder: GemEncoder) -> Self {
        Self {
            link,
            encoder,
            pending: VecDeque::new(),
            pending_number: None,
            last_number: 0,
            event_findings: Validation::default(),
        }
    }

    /// The next notice, or `None` once the host has shut down.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe: no notice is lost if the future is dropped.
    pub async fn next(&mut self) -> Option<Notice<D>> {
        while self.pending.is_empty() {
            let raw = self.receive().await?;
            self.decode(raw);
        }
        if self.pending.len() == 1 {
            self.last_number = self.pending_number.take().unwrap_or(self.last_number);
        }
        self.pending.pop_front()
    }

    /// The next notice with its message not decoded, or `None` once the host has shut down.
    ///
    /// A program uses either this method or [`next`](Self::next). One message can give several
    /// decoded notices, and this method does not return those that `next` has left.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe: no notice is lost if the future is dropped.
    pub async fn next_raw(&mut self) -> Option<RawNotice> {
        let raw = self.receive().await?;
        if let RawNotice::Report(RawReport { number: Some(number), .. }) = raw {
            self.last_number = number;
        }
        Some(raw)
    }

    /// The errors and warnings in the values of the event that [`next`](Self::next) has just
    /// returned. They are replaced when the next event is decoded.
    pub fn findings(&self) -> &Validation {
        &self.event_findings
    }

    /// A receipt for every notice that has been returned so far, for a host that
    /// [holds acknowledgements](crate::Builder::hold_acknowledgements).
    pub fn receipt(&self) -> Receipt {
        Receipt { link: self.link.clone(), last: self.last_number }
    }

    async fn receive(&mut self) -> Option<RawNotice> {
        tokio::task::coop::consume_budget().await;
        let output =
            poll_fn(|cx| self.link.with_layer(|engine: &mut Engine, _, _| engine.outlet.poll(cx)));
        Some(match output.await? {
            Output::Report(report) => RawNotice::Report(report),
            Output::Message(message, owed) => {
                let responder = Responder::new(self.link.clone(), owed, |link, owed, answer| {
                    link.with_layer(|engine: &mut Engine, endpoint, now| {
                        engine.answer(endpoint, now, owed, answer)
                    })
                });
                RawNotice::Message(message, responder)
            }
            Output::State(state) => RawNotice::State(state),
            Output::Gap(gap) => RawNotice::Gap(gap),
            Output::Change(change) => RawNotice::Changed(change),
            Output::Problem(error) => RawNotice::Problem(error),
        })
    }

    /// Adds the notices that `raw` gives to `pending`.
    fn decode(&mut self, raw: RawNotice) {
        let notice = match raw {
            RawNotice::Report(report) => return self.decode_report(report),
            RawNotice::Message(message, responder) => {
                match D::Message::decode(&message, Some(Role::Equipment)) {
                    Ok(typed) => Notice::Message(typed, responder),
                    Err(error) => Notice::Problem(error.into()),
                }
            }
            RawNotice::State(state) => Notice::State(state),
            RawNotice::Gap(gap) => Notice::Gap(gap),
            RawNotice::Changed(change) => Notice::Changed(change),
            RawNotice::Problem(error) => Notice::Problem(error),
        };
        self.pending.push_back(notice);
    }

    fn decode_report(&mut self, RawReport { message, doubt, number, .. }: RawReport) {
        self.pending_number = number;
        let read = match doubt {
            Some(doubt) => Err(Error::UncertainReport(doubt)),
            None => self.read(&message),
        };
        if let Err(error) = read {
            self.pending.extend([Notice::Problem(error), Notice::Unread(message)]);
        }
    }

    fn read(&mut self, message: &RawMessage) -> Result<(), Error> {
        match (message.id().stream(), message.id().function()) {
            (5, _) => self.pending.push_back(Notice::Alarm(D::Alarm::decode(message)?)),
            (6, 1) => {
                let unknown = |_| {
                    Error::Unreadable(
                        "these samples are not those of one of the schema's traces".into(),
                    )
                };
                self.pending.extend(
                    Sample::all(&self.encoder, message)
                        .map_err(unknown)?
                        .into_iter()
                        .map(Notice::Sample),
                );
            }
            (6, _) => {
                let (event, findings) = D::Event::decode(message)?;
                self.event_findings.clone_from(&findings);
                let has_warnings = findings.warnings().next().is_some();
                self.pending
                    .extend(findings.is_err().then(|| Notice::Problem(Error::Findings(findings))));
                self.pending.push_back(Notice::Event(event));
                if has_warnings && let Some(report) = self.repeated_report(message) {
                    let text = format!(
                        "report {report} came twice with different values, and the typed event has only the first"
                    );
                    return Err(Error::Unreadable(text));
                }
            }
            _ => {
                let text = parse::body(message)
                    .and_then(|body| parse::text(&parse::record::<2>(&body)?[1]));
                self.pending.push_back(Notice::Text(
                    text.map_err(|fault| Error::unreadable(message, fault))?,
                ));
            }
        }
        Ok(())
    }

    /// One of the schema's reports that an event carries twice, with different values.
    fn repeated_report(&self, event: &RawMessage) -> Option<Id> {
        let mut first_values = BTreeMap::new();
        for (id, mut values) in EventReports::open(event).ok()?.remaining().map_while(Result::ok) {
            if self.encoder.report(&id).is_some() {
                let values = values.item_bytes().ok();
                if *first_values.entry(id.clone()).or_insert(values) != values {
                    return Some(id);
                }
            }
        }
        None
    }
}

impl<D: Dictionary> Drop for Notices<D> {
    fn drop(&mut self) {
        self.link.with_layer(|engine: &mut Engine, endpoint, now| {
            engine.outlet.abandon();
            while let Some(output) = engine.outlet.pop() {
                if let Output::Message(_, owed) = output {
                    engine.answer(endpoint, now, owed, Answer::Ignore).ok();
                }
            }
        });
    }
}

impl<D: Dictionary> fmt::Debug for Notices<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Notices")
    }
}

/// Acknowledges notices after the program has stored them. Any task may use a receipt. A later
/// receipt also covers the notices of earlier receipts.
#[derive(Debug)]
#[must_use = "nothing is acknowledged until `acknowledge` is called"]
pub struct Receipt {
    link: Link,
    last: u64,
}

impl Receipt {
    /// Sends the held acknowledgements. Does nothing if the connection that delivered the messages
    /// has closed.
    pub fn acknowledge(self) {
        self.link.with_layer(|engine: &mut Engine, endpoint, now| {
            engine.acknowledge(endpoint, now, self.last)
        });
    }
}
