//! The transactions that the equipment's program starts.

use secs_runtime::codec::Erased;
use secs_runtime::dictionary::Dictionary;
use secs_runtime::link::{Outgoing, OutgoingRequest, Protocol};
use secs_runtime::{Item, Text};

use super::{Control, Delivery, Equipment, act};
use crate::Error;
use crate::request::Caller;

impl<D: Dictionary> Equipment<D> {
    /// Asks the host for the time, and adopts it.
    pub async fn ask_time(&self) -> Result<(), Error> {
        let time = self.caller()?.time().await?;
        if self.act(|_, cx| cx.tool.set_time(&time)) {
            return Ok(());
        }
        Err(Error::Unreadable(format!("expected a time from the host, found {time:?}")))
    }

    /// Sends one of the stored, unformatted process programs to the host.
    pub async fn send_program(&self, name: impl Into<Text>) -> Result<(), Error> {
        let name = name.into();
        let body = self.program(name.clone()).filter(|body| body.as_list().is_none());
        let body = body.ok_or_else(|| {
            Error::invalid(format_args!("there is no unformatted program {name}"))
        })?;
        self.caller()?.send_program(&name, &body).await
    }

    /// Asks the host for a process program, and stores it.
    pub async fn fetch_program(&self, name: impl Into<Text>) -> Result<Item, Error> {
        let name = name.into();
        let body = self.caller()?.fetch_program(&name).await?;
        self.act(|services, cx| services.programs.store(cx, &name, Some(&body))).map(|()| body)
    }

    /// Sends any message at once, and waits for its reply.
    pub async fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, Error> {
        self.caller()?.request(message).await
    }

    /// Queues any primary behind the events before it, or spools it. Its reply is not kept.
    pub fn send<M: Outgoing>(&self, message: &M) -> Result<Delivery, Error> {
        let message = message.as_erased().erased_raw()?;
        self.act(|_, cx| cx.send(message))
    }

    fn caller(&self) -> Result<Caller<'_>, Error> {
        let (link, status) = (&self.link, self.status());
        if !status.is_communicating || !matches!(status.control, Control::Local | Control::Remote) {
            return Err(Error::NotReady(status.to_string()));
        }
        let has_blocks = act(link, |_, _, endpoint| endpoint.protocol() == Protocol::Secs1);
        Ok(Caller { link, encoder: &self.encoder, has_blocks, observe: |_, _, _| () })
    }
}
