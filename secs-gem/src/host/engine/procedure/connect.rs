//! Establishing communication, and going on-line.

use std::time::Duration;

use secs_runtime::Item;
use secs_runtime::codec::gem::codes::Onlack;
use secs_runtime::codec::gem::id;
use secs_runtime::link::LinkErrorKind;

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::{Change, GapCause, State};
use crate::request::{Requester, accepted, is_unknown};

/// The pause before S1F13 or S1F17 is sent again.
const RETRY: Duration = Duration::from_secs(10);

impl Conversation {
    pub(super) async fn establish_communication(&self) {
        while let Err(error) = self.send_s1f13().await {
            let reason = match error.link_kind() {
                Some(kind) => format!("S1F13: {kind}"),
                None => error.to_string(),
            };
            self.with(|known| known.enter(State::NotCommunicating(reason)));
            self.await_operator().await;
            // A tool from before GEM may ignore S1F13.
            if error.link_kind() == Some(&LinkErrorKind::Timeout)
                && self.are_you_there().await.is_ok()
            {
                return;
            }
        }
    }

    async fn send_s1f13(&self) -> Result<(), Error> {
        if !self.may_send(id(1, 13)) {
            return self.are_you_there().await;
        }
        match self.order(id(1, 13), &Item::List(Vec::new())).await {
            // A tool from before GEM knows only S1F1.
            Err(error) if is_unknown(&error) => self.are_you_there().await.or(Err(error)),
            outcome => outcome,
        }
    }

    /// Pauses, but only until the tool sends S1F1, as it does when its operator puts it on-line.
    pub(super) async fn await_operator(&self) {
        let s1f1s = self.with(|known| known.traffic.s1f1s);
        self.pause(RETRY, |known| known.traffic.s1f1s != s1f1s).await;
    }

    pub(super) async fn go_on_line(&self) {
        if !self.options.goes_on_line || !self.may_send(id(1, 17)) {
            return;
        }
        if self.encoder.departures.refuses_s1f17_on_line && self.are_you_there().await.is_ok() {
            return;
        }
        // In E30's scenario, a tool that is already on-line refuses S1F17. So the host checks with
        // S1F1.
        while let Err(refusal) = self.send_s1f17().await
            && self.are_you_there().await.is_err()
        {
            self.with(|known| {
                known.begin_outage(GapCause::OffLine);
                known.enter(State::OffLine(refusal.to_string()));
            });
            self.await_operator().await;
        }
    }

    /// Sends S1F17, and fails only if the tool refuses. A tool that does not know S1F17 is always
    /// on-line.
    async fn send_s1f17(&self) -> Result<(), Error> {
        let (request, encoder) = (id(1, 17), &self.encoder);
        let Ok(Some(reply)) = self.send(request, None).await else { return Ok(()) };
        match accepted(encoder, request, &reply) {
            Ok(ack) if !encoder.is_code(ack, Onlack::AlreadyOnLine) => self.with(|known| {
                known.begin_outage(GapCause::OffLine);
                known.report_routine_change(Change::WentOnLine);
            }),
            Err(error @ Error::Refused(_)) if !error.is_code(encoder, Onlack::AlreadyOnLine) => {
                return Err(error);
            }
            _ => {}
        }
        Ok(())
    }
}
