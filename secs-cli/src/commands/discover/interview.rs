//! The questions that `secs discover` asks. None of them changes anything on the tool.

use secs_draft::infer::Survey;
use secs_gem::{Error, Host};
use secs_runtime::dictionary::Untyped;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::LinkErrorKind;
use secs_runtime::{Format, Item, MessageId, RawMessage, Role};
use secs_schema::wording::counted;
use secs_traffic::read::{Recorded, Transactions};

use crate::exit::{Failure, Outcome, Result};
use crate::terminal;

const fn id(stream: u8, function: u8) -> MessageId {
    MessageId::new(stream, function)
}

/// The request for a list, what it lists, and the request for their values.
const LISTS: [(MessageId, &str, Option<MessageId>); 5] = [
    (id(1, 11), "status variables", Some(id(1, 3))),
    (id(1, 21), "data variables", None),
    (id(2, 29), "constants", Some(id(2, 13))),
    (id(1, 23), "events", None),
    (id(5, 5), "alarms", None),
];

/// After this many single values in a row have failed, the remaining values are not requested.
const MAX_FAILURES: usize = 3;

pub struct Interview<'a, 'b> {
    host: Host<Untyped>,
    tables: &'a Tables,
    survey: &'a mut Survey<'b>,
    transactions: Transactions,
    /// How many of its lists the tool has given.
    lists: usize,
}

impl<'a, 'b> Interview<'a, 'b> {
    pub fn new(host: Host<Untyped>, dictionary: &'a Untyped, survey: &'a mut Survey<'b>) -> Self {
        Self {
            host,
            tables: &dictionary.0,
            survey,
            transactions: Transactions::default(),
            lists: 0,
        }
    }

    /// Asks all the questions and reports what is missing. Fails only if there is nothing to print.
    pub async fn run(mut self, batch: usize) -> Result {
        if let Err(LinkErrorKind::Aborted) = self.ask(id(1, 1), None).await? {
            return Err(Failure::input("the tool is off-line; --online asks it to go on-line"));
        }
        match self.read_lists(batch).await {
            Ok(_) if self.lists == 0 => Err(Failure::input("the tool lists nothing")),
            Ok(unread) => Ok(Outcome::failed_if(unread > 0)),
            Err(Failure::Input(why)) if self.lists > 0 => {
                terminal::error(format_args!("the schema is incomplete: {why}"));
                Ok(Outcome::Errors)
            }
            Err(failure) => Err(failure),
        }
    }

    /// Returns how many values could not be read.
    async fn read_lists(&mut self, batch: usize) -> Result<usize> {
        let mut unread = 0;
        for (request, subject, values) in LISTS {
            let Some(ids) = self.list(request, subject).await? else { continue };
            self.lists += 1;
            if let Some(request) = values {
                unread += self.read(request, &ids, batch).await?;
            }
        }
        Ok(unread)
    }

    /// The IDs of all that the tool lists, as it sends them.
    async fn list(&mut self, request: MessageId, subject: &str) -> Result<Option<Vec<Item>>> {
        let empty_list = Item::List(Vec::new());
        let is_alarms = request.stream() == 5;
        let mut reply = if self.tables.messages.packed.contains(request) {
            self.ask(request, Some(Item::empty(Format::U4))).await?
        } else {
            Err(LinkErrorKind::Aborted)
        };
        // Many tools expect a list, although the standard packs the IDs in one item.
        if reply.is_err() {
            reply = self.ask(request, Some(empty_list)).await?;
        }
        let reply = reply.map_err(|why| {
            terminal::warning(format_args!("the tool lists no {subject}: {request}: {why}"))
        });
        let id = |entry: &Item| entry.as_list()?.get(usize::from(is_alarms)).cloned();
        Ok(reply
            .ok()
            .map(|reply| reply.as_list().unwrap_or_default().iter().filter_map(id).collect()))
    }

    /// Returns how many of these could not be read.
    async fn read(&mut self, request: MessageId, mut ids: &[Item], batch: usize) -> Result<usize> {
        let (mut size, mut failures, mut unread) = (batch, 0, 0);
        while !ids.is_empty() && failures < MAX_FAILURES {
            let (some, rest) = ids.split_at(size.min(ids.len()));
            match (self.ask(request, Some(Item::List(some.into()))).await?, some) {
                (Ok(_), _) => (ids, failures) = (rest, 0),
                (Err(why), [only]) => {
                    terminal::warning(format_args!("{request} for {only}: {why}"));
                    // One bad ID does not show that the batch was too large, so the size is reset.
                    (ids, size, failures, unread) = (rest, batch, failures + 1, unread + 1);
                }
                (Err(_), _) => size = some.len() / 2,
            }
        }
        unread += ids.len();
        if unread > 0 {
            terminal::error(format_args!("{request} gave no value for {}", counted(unread, "ID")));
        }
        Ok(unread)
    }

    /// The reply's body, or why the tool gave none. A lost link ends everything.
    async fn ask(
        &mut self,
        request: MessageId,
        body: Option<Item>,
    ) -> Result<std::result::Result<Item, LinkErrorKind>> {
        let body = body.map(|body| body.encode()).transpose().map_err(Failure::input)?;
        let request = RawMessage::new(request, true, body.unwrap_or_default());
        let reply = match self.host.transact(request.clone()).await {
            Ok(reply) => reply.expect("the W-bit is set"),
            Err(Error::Link(error))
                if !matches!(
                    error.kind(),
                    LinkErrorKind::Lost(_) | LinkErrorKind::Undelivered { .. }
                ) =>
            {
                return Ok(Err(error.kind().clone()));
            }
            Err(error) => return Err(error.into()),
        };
        let body = reply.item().map_err(Failure::input)?;
        for (message, sender) in [(request, Role::Host), (reply, Role::Equipment)] {
            let mut recorded = Recorded::new(message, Some(sender));
            self.transactions.follow(&mut recorded, None);
            self.survey.add(recorded).map_err(Failure::input)?;
        }
        Ok(Ok(body.unwrap_or(Item::List(Vec::new()))))
    }
}
