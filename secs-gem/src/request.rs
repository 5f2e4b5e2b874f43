//! The one path for sending a request and reading its reply, on either side.
//!
//! A [`Requester`] knows only how to get one message to the peer. The W-bit, the inquiry before a
//! long message and the acknowledge code are handled here, the same for every caller.

use secs_runtime::codec::Erased;
use secs_runtime::codec::gem::codes::Ppgnt;
use secs_runtime::codec::gem::parse::{self, Expected, Fault, Parsed};
use secs_runtime::codec::gem::{Ack, DataItem, GemEncoder, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;
use secs_runtime::limits::SINGLE_BLOCK;
use secs_runtime::link::{Link, LinkError, LinkErrorKind, OutgoingRequest};
use secs_runtime::{Item, MessageId, RawMessage, Text};

use crate::{Error, Refused};

pub trait Requester {
    fn encoder(&self) -> &GemEncoder;

    /// Whether the link is SECS-I.
    fn has_blocks(&self) -> bool;

    /// Sends one message as it is. There is a reply if it has the W-bit.
    async fn exchange(&self, message: RawMessage) -> Result<Option<RawMessage>, Error>;

    /// Asks for permission to send a message, if it needs that. Only a refusal stops the message,
    /// as a peer that does not know the inquiry may still take it.
    async fn inquire(&self, message: &RawMessage) -> Result<(), Error> {
        let encoder = self.encoder();
        let inquiry = if self.has_blocks() { encoder.inquiry(message) } else { None };
        let Some(inquiry) = inquiry else { return Ok(()) };
        let inquiry_id = inquiry.id();
        match self.exchange(inquiry).await {
            Ok(Some(reply)) => check_grant(encoder, inquiry_id, &reply, message.id()),
            Ok(None) | Err(_) => Ok(()),
        }
    }

    /// Sends any message, after its inquiry.
    async fn transact(&self, message: RawMessage) -> Result<Option<RawMessage>, Error> {
        self.inquire(&message).await?;
        self.exchange(message).await
    }

    /// Sends one of GEM's primaries. It has the W-bit unless the dialect gives it no reply.
    async fn send(
        &self,
        message: MessageId,
        body: Option<&Item>,
    ) -> Result<Option<RawMessage>, Error> {
        check_not_reshaped(self.encoder(), message)?;
        let body = body.map(Item::encode).transpose()?.unwrap_or_default();
        self.transact(self.encoder().primary(message, body)).await
    }

    /// Sends a primary whose reply holds data, and gives the reply to `read`.
    async fn ask_raw<T>(
        &self,
        message: MessageId,
        body: Option<&Item>,
        read: impl FnOnce(&RawMessage) -> Parsed<T>,
    ) -> Result<T, Error> {
        let no_reply = || Error::invalid(format_args!("the schema gives {message} no reply"));
        let reply = self.send(message, body).await?.ok_or_else(no_reply)?;
        read(&reply).map_err(|fault| Error::unreadable(&reply, fault))
    }

    /// As [`ask_raw`](Self::ask_raw), with the reply's body as an item.
    async fn ask<T>(
        &self,
        message: MessageId,
        body: Option<&Item>,
        read: impl FnOnce(&Item) -> Parsed<T>,
    ) -> Result<T, Error> {
        self.ask_raw(message, body, |reply| read(&parse::body(reply)?)).await
    }

    /// Sends a primary whose reply accepts or refuses it. With no reply, it counts as accepted.
    async fn order(&self, message: MessageId, body: &Item) -> Result<(), Error> {
        match self.send(message, Some(body)).await? {
            Some(reply) => accepted(self.encoder(), message, &reply).map(drop),
            None => Ok(()),
        }
    }

    /// One value for each ID: of constants by S2F13, and of other variables by S1F3.
    async fn read_values(&self, class: Class, ids: &[Id]) -> Result<Vec<Item>, Error> {
        let request = if class == Class::Constant { id(2, 13) } else { id(1, 3) };
        let values = |reply: &Item| match parse::list(reply)? {
            values if values.len() == ids.len() => Ok(values.to_vec()),
            _ => Err(Fault::unexpected(Expected::ListOf(ids.len()), reply)),
        };
        self.ask(request, Some(&self.encoder().ids(request, class.id_item(), ids)), values).await
    }
}

/// The acknowledge code in the reply to `message`, or an error if that is not a success.
pub fn accepted(
    encoder: &GemEncoder,
    message: MessageId,
    reply: &RawMessage,
) -> Result<Ack, Error> {
    let ack = parse::body(reply).and_then(|body| Ack::read(message, &body));
    let ack @ Ack { item, code } = ack.map_err(|fault| Error::unreadable(reply, fault))?;
    if encoder.is_success(ack) {
        return Ok(ack);
    }
    let (name, subject) = (encoder.code_name(ack).map(Into::into), String::new());
    Err(Error::Refused(Refused { message, item: item.name(), code, name, subject }.into()))
}

/// Fails if the `reply` to an S2F39 or an S6F5 refuses the `message` that it asked about.
pub fn check_grant(
    encoder: &GemEncoder,
    inquiry: MessageId,
    reply: &RawMessage,
    message: MessageId,
) -> Result<(), Error> {
    match accepted(encoder, inquiry, reply) {
        Err(error @ Error::Refused(_)) => Err(error.about(format_args!("{message} is not sent"))),
        _ => Ok(()),
    }
}

/// Fails for a message that the engines could not write as the schema has it.
pub fn check_not_reshaped(encoder: &GemEncoder, message: MessageId) -> Result<(), Error> {
    if encoder.messages.reshaped.contains(message) {
        let text = format!("the schema reshapes {message}, so the program has to send it");
        return Err(Error::InvalidRequest(text));
    }
    Ok(())
}

/// The requests of a program's own task, which wait on the link.
#[derive(Clone, Copy)]
pub struct Caller<'a> {
    pub link: &'a Link,
    pub encoder: &'a GemEncoder,
    pub has_blocks: bool,
    /// Tells the engine of a request: before it is sent, and again with its reply.
    pub observe: fn(&Link, &RawMessage, Option<&RawMessage>),
}

impl Requester for Caller<'_> {
    fn encoder(&self) -> &GemEncoder {
        self.encoder
    }

    fn has_blocks(&self) -> bool {
        self.has_blocks
    }

    async fn exchange(&self, message: RawMessage) -> Result<Option<RawMessage>, Error> {
        (self.observe)(self.link, &message, None);
        if !message.wait() {
            return Ok(self.link.send_raw(message).await.map(|()| None)?);
        }
        let reply = self.link.request_raw(message.clone()).await?.into_message();
        (self.observe)(self.link, &message, Some(&reply));
        Ok(Some(reply))
    }
}

impl Caller<'_> {
    /// Sends a typed message, after its inquiry.
    pub async fn request<M: OutgoingRequest>(self, message: &M) -> Result<M::Answer, Error> {
        let raw = message.as_erased().erased_raw().map_err(LinkError::from)?;
        self.inquire(&raw).await?;
        (self.observe)(self.link, &raw, None);
        let observe_reply = |reply: &RawMessage| (self.observe)(self.link, &raw, Some(reply));
        Ok(self.link.request_and_inspect(message, observe_reply).await?)
    }

    pub async fn time(self) -> Result<Text, Error> {
        self.ask(id(2, 17), None, parse::text).await
    }

    pub async fn send_program(self, name: &Text, body: &Item) -> Result<(), Error> {
        let (encoder, ppid) = (self.encoder, self.encoder.text(DataItem::PPID, name));
        let program = Item::list([ppid.clone(), body.clone()]);
        let size = program.encode()?.len();
        if size > SINGLE_BLOCK && encoder.messages.from_host.contains(id(7, 1)) {
            let inquiry = Item::list([ppid, encoder.number(DataItem::LENGTH, size as u64)]);
            if let Err(error) = self.order(id(7, 1), &inquiry).await
                && !error.is_code(encoder, Ppgnt::AlreadyHave)
                && !is_unknown(&error)
            {
                return Err(error.about(name));
            }
        }
        self.order(id(7, 3), &program).await.map_err(|error| error.about(name))
    }

    pub async fn fetch_program(self, name: &Text) -> Result<Item, Error> {
        let read = |reply: &Item| {
            if reply.is_empty() {
                return Ok(None);
            }
            parse::record(reply).map(|[_, body]| Some(body.clone()))
        };
        let body = self.ask(id(7, 5), Some(&self.encoder.text(DataItem::PPID, name)), read).await?;
        body.ok_or_else(|| {
            let subject = format!("there is no program {name}");
            Error::Refused(
                Refused { message: id(7, 5), item: "", code: 0, name: None, subject }.into(),
            )
        })
    }
}

/// Whether the peer has answered with stream 9 or function 0, as for a message that it lacks.
pub fn is_unknown(error: &Error) -> bool {
    matches!(error.link_kind(), Some(LinkErrorKind::Refused(_) | LinkErrorKind::Aborted))
}
