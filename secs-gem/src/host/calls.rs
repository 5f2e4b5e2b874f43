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

/// How a tool took a command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Accepted {
    /// It has been done.
    Done,
    /// It will be done, and an event will say when.
    Started,
}

impl<D: Dictionary> Host<D> {
    /// Reads a variable, or a tuple of them, with constants among them or not.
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

    /// Sets a constant, if the value is valid.
    pub async fn set<T>(&self, constant: Constant<T>, value: T) -> Result<(), Error> {
        let body = Item::list([Item::list([
            self.encoder.id(DataItem::ECID, &constant.id()),
            constant.item(&value)?,
        ])]);
        let set = self.caller().await?.order(id(2, 15), &body).await;
        set.map_err(|error| error.about(constant.name()))
    }

    /// Sends a command, if its parameters are valid.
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

    /// Reads the tool's clock.
    pub async fn clock(&self) -> Result<Clock, Error> {
        Ok(self.caller().await?.time().await?.into())
    }

    /// Sets the tool's clock to this machine's, in the form that the tool gives its own.
    pub async fn set_clock(&self) -> Result<(), Error> {
        let caller = self.caller().await?;
        let own = caller.time().await.ok().and_then(|time| Clock::from(time.trimmed()).form());
        let now = self.link.with_layer(|engine: &mut Engine, _, now| (engine.wall_clock)(now));
        let time = time::write(own.unwrap_or(self.encoder.clock_form()), &now);
        caller.order(id(2, 31), &self.encoder.text(DataItem::TIME, time)).await
    }

    /// The names of the tool's process programs.
    pub async fn programs(&self) -> Result<Vec<Text>, Error> {
        let names = |reply: &Item| parse::list(reply)?.iter().map(parse::text).collect();
        self.caller().await?.ask(id(7, 19), None, names).await
    }

    /// Sends the tool an unformatted process program: as bytes, or as text if PPBODY is only that.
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

    /// Fetches an unformatted process program, whose body is bytes or text.
    pub async fn fetch_program(&self, name: impl Into<Text>) -> Result<Vec<u8>, Error> {
        let body = self.caller().await?.fetch_program(&name.into()).await?;
        let not_bytes = |_| {
            Error::Unreadable(format!("the program is in {}, so use S7F5 itself", body.format()))
        };
        Ok(parse::text(&body).map_err(not_bytes)?.as_bytes().into())
    }

    /// Deletes one of the tool's process programs.
    pub async fn delete_program(&self, name: impl Into<Text>) -> Result<(), Error> {
        let name = name.into();
        let body = Item::list([self.encoder.text(DataItem::PPID, &name)]);
        self.caller().await?.order(id(7, 17), &body).await.map_err(|error| error.about(name))
    }

    /// Shows text to the tool's operator.
    pub async fn display(&self, text: impl Into<Text>) -> Result<(), Error> {
        let body = Item::list([
            self.encoder.byte(DataItem::TID, Format::Binary, 0),
            self.encoder.text(DataItem::TEXT, text.into()),
        ]);
        self.caller().await?.order(id(10, 3), &body).await
    }

    /// Sends any message, and waits for its reply. A refusal in that is for the caller to find.
    pub async fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, Error> {
        self.caller().await?.request(message).await
    }

    /// Sends any message unchecked. There is a reply if it has the W-bit.
    pub async fn transact(&self, message: RawMessage) -> Result<Option<RawMessage>, Error> {
        self.caller().await?.transact(message).await
    }

    /// Stops the schema's traces, and does not start them again. Call it before a clean exit, as a
    /// tool goes on sampling without its host.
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

/// The parameters that a command's reply complains of, such as `, LOTID (IllegalValue)`.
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
