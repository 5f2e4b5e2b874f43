//! Asks a tool for its variables, events and alarms. This is not public API.
//!
//! None of the requests changes anything on the tool.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

use secs_runtime::codec::gem::id;
use secs_runtime::dictionary::Dictionary;
use secs_runtime::link::LinkErrorKind;
use secs_runtime::{Format, Item, MessageId, RawMessage};

use crate::{Error, Host};

/// The request for a list, what it lists, and the request for their values.
const LISTS: [(MessageId, &str, Option<MessageId>); 5] = [
    (id(1, 11), "status variables", Some(id(1, 3))),
    (id(1, 21), "data variables", None),
    (id(2, 29), "constants", Some(id(2, 13))),
    (id(1, 23), "events", None),
    (id(5, 5), "alarms", None),
];

/// When this many single values have failed in a row, the rest are not requested.
const MAX_FAILURES: usize = 3;

/// What a [`Discovery`] has learned.
pub enum Discovered<'a> {
    Transaction {
        request: RawMessage,
        reply: RawMessage,
    },
    NoList {
        request: MessageId,
        subject: &'static str,
        reason: LinkErrorKind,
    },
    NoValue {
        request: MessageId,
        id: &'a Item,
        reason: LinkErrorKind,
    },
    /// The number of a list's IDs whose values could not be read, or were not requested.
    MissingValues {
        request: MessageId,
        count: usize,
    },
}

/// The body of a reply, or why the tool gave none although the link is still up.
type Answer = Result<Item, LinkErrorKind>;

pub struct Discovery<'a, D, F> {
    host: &'a Host<D>,
    observer: F,
    lists: usize,
}

impl<'a, D: Dictionary, F: FnMut(Discovered<'_>) -> Result<(), Error>> Discovery<'a, D, F> {
    /// An error from `observer` ends the discovery.
    pub fn new(host: &'a Host<D>, observer: F) -> Self {
        Self { host, observer, lists: 0 }
    }

    /// How many lists the tool has given so far.
    pub fn lists(&self) -> usize {
        self.lists
    }

    /// A tool that is off-line aborts S1F1.
    pub async fn is_on_line(&mut self) -> Result<bool, Error> {
        Ok(!matches!(self.ask(id(1, 1), None).await?, Err(LinkErrorKind::Aborted)))
    }

    /// Requests each list, and then its values in messages of at most `batch` IDs.
    pub async fn read_lists(&mut self, batch: usize) -> Result<(), Error> {
        for (request, subject, values_request) in LISTS {
            let entries = match self.ask_for_all(request).await? {
                Ok(entries) => entries,
                Err(reason) => {
                    (self.observer)(Discovered::NoList { request, subject, reason })?;
                    continue;
                }
            };
            self.lists += 1;
            if let Some(request) = values_request {
                let entries = entries.as_list().unwrap_or_default().iter();
                let ids = entries.filter_map(|entry| entry.as_list()?.first().cloned());
                self.read_values(request, &ids.collect::<Vec<_>>(), batch).await?;
            }
        }
        Ok(())
    }

    async fn ask_for_all(&mut self, request: MessageId) -> Result<Answer, Error> {
        if self.host.encoder.messages.packed.contains(request)
            && let Ok(reply) = self.ask(request, Some(Item::empty(Format::U4))).await?
        {
            return Ok(Ok(reply));
        }
        // Many tools want a list, even where the standard packs the IDs in one item.
        self.ask(request, Some(Item::List(Vec::new()))).await
    }

    /// A batch that fails is halved, until the ID that causes the failure is found.
    async fn read_values(
        &mut self,
        request: MessageId,
        mut ids: &[Item],
        batch: usize,
    ) -> Result<(), Error> {
        let (mut size, mut failures_in_a_row, mut failed) = (batch, 0, 0);
        while !ids.is_empty() && failures_in_a_row < MAX_FAILURES {
            let (requested, rest) = ids.split_at(size.min(ids.len()));
            match (self.ask(request, Some(Item::List(requested.into()))).await?, requested) {
                (Ok(_), _) => {
                    ids = rest;
                    failures_in_a_row = 0;
                }
                (Err(reason), [id]) => {
                    (self.observer)(Discovered::NoValue { request, id, reason })?;
                    ids = rest;
                    failures_in_a_row += 1;
                    failed += 1;
                    // The cause was this ID, and not the size of the batch.
                    size = batch;
                }
                (Err(_), _) => size = requested.len() / 2,
            }
        }
        match failed + ids.len() {
            0 => Ok(()),
            count => (self.observer)(Discovered::MissingValues { request, count }),
        }
    }

    async fn ask(&mut self, request: MessageId, body: Option<Item>) -> Result<Answer, Error> {
        let body = body.map(|body| body.encode()).transpose()?;
        let request = RawMessage::new(request, true, body.unwrap_or_default());
        let is_fatal = |kind: &LinkErrorKind| {
            matches!(kind, LinkErrorKind::Lost(_) | LinkErrorKind::Undelivered { .. })
        };
        let reply = match self.host.transact(request.clone()).await {
            Ok(reply) => reply.expect("the W-bit is set"),
            Err(Error::Link(error)) if !is_fatal(error.kind()) => {
                return Ok(Err(error.kind().clone()));
            }
            Err(error) => return Err(error),
        };
        let body = reply.item()?.unwrap_or(Item::List(Vec::new()));
        (self.observer)(Discovered::Transaction { request, reply })?;
        Ok(Ok(body))
    }
}
