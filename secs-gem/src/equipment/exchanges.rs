//! The transactions that the equipment's program starts.

use secs_runtime::codec::Erased;
use secs_runtime::dictionary::Dictionary;
use secs_runtime::link::{Outgoing, OutgoingRequest, Protocol};
use secs_runtime::{Item, Text};

use super::{Control, Delivery, Equipment, act};
use crate::Error;
use crate::request::Caller;

impl<D: Dictionary> Equipment<D> {
    /// Asks the host for the time (S2F17), and sets the equipment's clock to it.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Unreadable`] if the reply is not a valid time. For the other errors, see
    /// [`Equipment`](Equipment#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Equipment`](Equipment#cancel-safety). After a drop,
    /// the clock is not set.
    pub async fn ask_time(&self) -> Result<(), Error> {
        let time = self.caller()?.time().await?;
        if self.act(|_, cx| cx.tool.set_time(&time)) {
            return Ok(());
        }
        Err(Error::Unreadable(format!("expected a time from the host, found {time:?}")))
    }

    /// Sends one of the stored, unformatted process programs to the host (S7F3).
    ///
    /// # Errors
    ///
    /// Returns [`Error::InvalidRequest`] if no unformatted program has this name. For the other
    /// errors, see [`Equipment`](Equipment#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Equipment`](Equipment#cancel-safety). The host may
    /// have granted an S7F1 inquiry for a program that is then not sent.
    pub async fn send_program(&self, name: impl Into<Text>) -> Result<(), Error> {
        let name = name.into();
        let body = self.program(name.clone()).filter(|body| body.as_list().is_none());
        let body = body.ok_or_else(|| {
            Error::invalid(format_args!("there is no unformatted program {name}"))
        })?;
        self.caller()?.send_program(&name, &body).await
    }

    /// Asks the host for a process program (S7F5), and stores it.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Refused`] if the host has no such program. Storing can fail as in
    /// [`store_program`](Self::store_program). For the other errors, see
    /// [`Equipment`](Equipment#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Equipment`](Equipment#cancel-safety). After a drop,
    /// the program is not stored.
    pub async fn fetch_program(&self, name: impl Into<Text>) -> Result<Item, Error> {
        let name = name.into();
        let body = self.caller()?.fetch_program(&name).await?;
        self.act(|services, cx| services.programs.store(cx, &name, Some(&body))).map(|()| body)
    }

    /// Sends any message ahead of the queued events, and waits for its reply. The caller must check
    /// any acknowledge code in the reply.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Link`] if the message is invalid or the reply cannot be decoded. Returns
    /// [`Error::Refused`] only if the host refuses the inquiry (S6F5) that precedes a multi-block
    /// message on SECS-I. For the other errors, see [`Equipment`](Equipment#errors).
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`Equipment`](Equipment#cancel-safety).
    pub async fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, Error> {
        self.caller()?.request(message).await
    }

    /// Queues any primary message after the events that are already queued, or spools it. The reply
    /// is discarded.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`] if the message is invalid, and [`Error::InvalidRequest`] if it is a
    /// reply. For the other errors, see [`Equipment`](Equipment#errors).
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
