//! What a host's program asks of its tool.

use secs_runtime::codec::gem::codes::Hcack;
use secs_runtime::codec::gem::{Ack, DataItem, GemEncoder, TraceRequest, id, parse};
use secs_runtime::dictionary::tables::Class;
use secs_runtime::dictionary::{Constant, Dictionary, Id, RemoteCommand};
use secs_runtime::link::OutgoingRequest;
use secs_runtime::{Clock, Format, Item, MessageId, RawMessage, Text};

use super::engine::Engine;
use super::{Host, Variables};
use crate::request::{Requester, accepted};
use crate::{Error, time};

/// How a tool accepted a remote command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Accepted {
    /// The tool has performed the command.
    Done,
    /// The tool will perform the command, and an event will signal its completion.
    Started,
}

impl<D: Dictionary> Host<D> {
    /// Reads a variable or a tuple of variables. A tuple may include equipment constants.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`] if a value from the tool does not fit the type of its variable. For
    /// the other errors, see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn get<V: Variables>(&self, variables: V) -> Result<V::Values, Error> {
        let mut ids = Vec::new();
        variables.ids(&mut ids);
        let of = |constants| {
            Vec::from_iter(ids.iter().filter(|(_, is)| *is == constants).map(|(id, _)| id.clone()))
        };
        let mut values = [
            self.read(&of(false), Class::Status).await?,
            self.read(&of(true), Class::Constant).await?,
        ]
        .map(Vec::into_iter);
        let mut kinds = ids.iter().map(|(_, is_constant)| usize::from(*is_constant));
        let mut next = || {
            kinds.next().and_then(|kind| values[kind].next()).unwrap_or(Item::empty(Format::List))
        };
        Ok(variables.read(&mut next)?)
    }

    async fn read(&self, ids: &[Id], class: Class) -> Result<Vec<Item>, Error> {
        if ids.is_empty() {
            return Ok(Vec::new());
        }
        self.caller().await?.read_values(class, ids).await
    }

    /// Validates a value and sets an equipment constant to it (S2F15).
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`], and sends nothing, if the value is invalid. For the other errors,
    /// see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn set<T>(&self, constant: Constant<T>, value: T) -> Result<(), Error> {
        let body = Item::list([Item::list([
            self.encoder.id(DataItem::ECID, &constant.id()),
            constant.item(&value)?,
        ])]);
        let set = self.caller().await?.order(id(2, 15), &body).await;
        set.map_err(|error| error.about(constant.name()))
    }

    /// Validates the parameters of a remote command, and sends the command.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`], and sends nothing, if a parameter is invalid. If the tool refuses
    /// the command, [`Error::Refused`] names the parameters that the tool rejected. For the other
    /// errors, see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn command<C: RemoteCommand>(&self, command: &C) -> Result<Accepted, Error> {
        let (message, encoder) = (command.to_raw()?, &self.encoder);
        let asked = message.id();
        let Some(reply) = self.transact(message).await? else { return Ok(Accepted::Done) };
        let ack = accepted(encoder, asked, &reply).map_err(|error| {
            error.about(format_args!("{}{}", C::ID, bad_parameters(encoder, asked, &reply)))
        })?;
        let is_started = encoder.is_code(ack, Hcack::WillFinishLater);
        Ok(if is_started { Accepted::Started } else { Accepted::Done })
    }

    /// Reads the tool's clock (S2F17).
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn clock(&self) -> Result<Clock, Error> {
        Ok(self.caller().await?.time().await?.into())
    }

    /// Sets the tool's clock to this computer's time (S2F31). The method first reads the tool's
    /// clock, in order to use the same time format.
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn set_clock(&self) -> Result<(), Error> {
        let caller = self.caller().await?;
        let own = caller.time().await.ok().and_then(|time| Clock::from(time.trimmed()).form());
        let now = self.link.with_layer(|engine: &mut Engine, _, now| (engine.wall_clock)(now));
        let time = time::write(own.unwrap_or(self.encoder.clock_form()), &now);
        caller.order(id(2, 31), &self.encoder.text(DataItem::TIME, time)).await
    }

    /// Returns the names of the tool's process programs (S7F19).
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn programs(&self) -> Result<Vec<Text>, Error> {
        let names = |reply: &Item| parse::list(reply)?.iter().map(parse::text).collect();
        self.caller().await?.ask(id(7, 19), None, names).await
    }

    /// Sends an unformatted process program to the tool (S7F3). The body is sent as binary, or as
    /// text if the schema does not allow a binary PPBODY.
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety). The tool may have granted
    /// an S7F1 inquiry for a program that is then not sent.
    pub async fn send_program(
        &self,
        name: impl Into<Text>,
        body: impl AsRef<[u8]>,
    ) -> Result<(), Error> {
        let takes_bytes = self
            .encoder
            .data_item(DataItem::PPBODY)
            .is_none_or(|item| item.formats.contains(Format::Binary));
        let body = if takes_bytes {
            Item::binary(body)
        } else {
            self.encoder.text(DataItem::PPBODY, body)
        };
        self.caller().await?.send_program(&name.into(), &body).await
    }

    /// Fetches an unformatted process program whose body is binary or text (S7F5).
    ///
    /// # Errors
    ///
    /// Returns [`Error::Refused`] if the tool has no such program, and [`Error::Unreadable`] if the
    /// body has another format. For the other errors, see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn fetch_program(&self, name: impl Into<Text>) -> Result<Vec<u8>, Error> {
        let body = self.caller().await?.fetch_program(&name.into()).await?;
        let not_bytes = |_| {
            Error::Unreadable(format!("the program is in {}, so use S7F5 itself", body.format()))
        };
        Ok(parse::text(&body).map_err(not_bytes)?.as_bytes().into())
    }

    /// Deletes one of the tool's process programs (S7F17).
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn delete_program(&self, name: impl Into<Text>) -> Result<(), Error> {
        let name = name.into();
        let body = Item::list([self.encoder.text(DataItem::PPID, &name)]);
        self.caller().await?.order(id(7, 17), &body).await.map_err(|error| error.about(name))
    }

    /// Shows text to the tool's operator (S10F3).
    ///
    /// # Errors
    ///
    /// See [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn display(&self, text: impl Into<Text>) -> Result<(), Error> {
        let body = Item::list([
            self.encoder.byte(DataItem::TID, Format::Binary, 0),
            self.encoder.text(DataItem::TEXT, text.into()),
        ]);
        self.caller().await?.order(id(10, 3), &body).await
    }

    /// Sends any message and waits for its reply. The caller must check any acknowledge code in the
    /// reply.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Link`] if the message is invalid or the reply cannot be decoded. Returns
    /// [`Error::Refused`] only if the tool refuses the inquiry (S2F39) that precedes a multi-block
    /// message on SECS-I. For the other errors, see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, Error> {
        self.caller().await?.request(message).await
    }

    /// Sends any message without validating it. Returns the reply if the message has the W-bit. The
    /// caller must check any acknowledge code in the reply.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Refused`] only if the tool refuses the inquiry (S2F39) that precedes a
    /// multi-block message on SECS-I. For the other errors, see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety).
    pub async fn transact(&self, message: RawMessage) -> Result<Option<RawMessage>, Error> {
        self.caller().await?.transact(message).await
    }

    /// Stops the schema's traces (S2F23). The host does not start them again. Call this method
    /// before a clean exit, because a tool continues to sample without its host.
    ///
    /// # Errors
    ///
    /// The method returns at the first error, so later traces may still run. For the other errors,
    /// see [`Host`](Host#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Host`](Host#cancel-safety). After the first poll the
    /// host no longer restarts any trace, but some traces may still run. Call the method again to
    /// stop them.
    pub async fn stop_traces(&self) -> Result<(), Error> {
        self.link.with_layer(|engine: &mut Engine, _, _| engine.give_up_traces());
        for trace in &self.encoder.traces {
            let stop = TraceRequest::write(&self.encoder, trace, 0);
            let stopped = self.caller().await?.order(id(2, 23), &stop).await;
            stopped.map_err(|error| error.about(format_args!("trace {}", trace.name)))?;
        }
        Ok(())
    }
}

/// The parameters that a command's reply rejects, such as `, LOTID (IllegalValue)`.
fn bad_parameters(encoder: &GemEncoder, command: MessageId, reply: &RawMessage) -> String {
    let item = if command.function() == 41 { DataItem::CPACK } else { DataItem::CEPACK };
    let complaint = |entry: &Item| {
        let [name, code] = parse::record(entry).ok()?;
        let why = match parse::number(code) {
            Ok(code) => match encoder.code_name(Ack { item, code }) {
                Some(name) => name.into(),
                None => format!("{item} {code}"),
            },
            Err(_) => code.to_string(),
        };
        Some(format!(", {} ({why})", Id::from_item(name)?))
    };
    let body = parse::body(reply).ok();
    let entries = body.as_ref().and_then(|body| body.as_list()?.get(1)?.as_list());
    entries.unwrap_or_default().iter().filter_map(complaint).collect()
}
