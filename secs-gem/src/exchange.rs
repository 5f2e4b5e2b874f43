//! Transactions that either side may start, and that wait for their replies.

use secs_runtime::limits::SINGLE_BLOCK;
use secs_runtime::link::{Link, LinkErrorKind};
use secs_runtime::{Item, MessageId, RawMessage, Text};

use crate::Error;
use crate::parse::{self, Parsed};
use crate::speech::{Speech, id};

#[derive(Clone, Copy)]
pub struct Exchange<'a>(pub &'a Link, pub &'a Speech);

impl Exchange<'_> {
    /// Sends one of GEM's primaries, and has `read` make sense of the reply.
    pub async fn ask<T>(
        self,
        message: MessageId,
        body: Option<&Item>,
        read: impl FnOnce(&Item) -> Parsed<T>,
    ) -> Result<T, Error> {
        self.1.check_usual(message)?;
        let body = body.map(Item::encode).transpose()?.unwrap_or_default();
        let reply = self.0.request_raw(RawMessage::new(message, true, body)).await?.into_message();
        parse::body(&reply).and_then(|body| read(&body)).map_err(|_| parse::unreadable(&reply))
    }

    /// The same for a reply that is only a code, in `item`.
    pub async fn order(
        self,
        message: MessageId,
        body: &Item,
        item: &'static str,
    ) -> Result<i64, Error> {
        self.1.verdict(
            message,
            item,
            &self.ask(message, Some(body), |code| Ok(code.clone())).await?,
        )
    }

    pub async fn time(self) -> Result<Text, Error> {
        self.ask(id(2, 17), None, parse::text).await
    }

    pub async fn send_program(self, name: &Text, body: &Item) -> Result<(), Error> {
        let speech = self.1;
        let program = Item::list([speech.text("PPID", name), body.clone()]);
        let (size, blame) = (program.encode()?.len(), |error: Error| error.about(name));
        if size > SINGLE_BLOCK && speech.messages.from_host.contains(id(7, 1)) {
            let inquiry =
                Item::list([speech.text("PPID", name), speech.number("LENGTH", size as u64)]);
            match self.order(id(7, 1), &inquiry, "PPGNT").await {
                Err(Error::Refused(it)) if speech.is_code("PPGNT", ("AlreadyHave", 1), it.code) => {
                }
                Err(error) if !is_unknown(&error) => return Err(blame(error)),
                _ => {}
            }
        }
        self.order(id(7, 3), &program, "ACKC7").await.map(drop).map_err(blame)
    }

    pub async fn fetch_program(self, name: &Text) -> Result<Item, Error> {
        let read = |reply: &Item| match reply.is_empty() {
            true => Ok(None),
            false => parse::record(reply).map(|[_, body]| Some(body.clone())),
        };
        let body = self.ask(id(7, 5), Some(&self.1.text("PPID", name)), read).await?;
        body.ok_or_else(|| {
            Error::other(format_args!("S7F5 was refused: there is no program {name}"))
        })
    }
}

/// Whether the peer has said that it does not know a message.
pub fn is_unknown(error: &Error) -> bool {
    matches!(error, Error::Link(it) if matches!(it.kind(), LinkErrorKind::Refused(_) | LinkErrorKind::Aborted))
}
