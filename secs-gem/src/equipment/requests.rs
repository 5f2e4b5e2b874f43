//! What the host asks of the program, and what the program should know.

use std::fmt;
use std::future::poll_fn;
use std::marker::PhantomData;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::codec::gem::codes::Hcack;
use secs_runtime::codec::{Number, Quantity};
use secs_runtime::dictionary::{Commands, Dictionary, Id};
use secs_runtime::link::{Link, Refusal};
use secs_runtime::{Code, Dialect, Role, Text};

use super::engine::{CommandAnswer, Engine, Output, PendingCommand};
use super::{Status, act};
use crate::responder::{Answer, Owed};
use crate::{Error, Responder};

/// A request or a notification for the equipment's program.
#[derive(Debug)]
#[non_exhaustive]
pub enum Request<D: Dictionary> {
    /// A command that the control state allows, with valid parameters.
    Command(D::Command, Decision),
    /// The host has changed the constants with these IDs.
    Constants(Vec<Id>),
    /// The host has stored or deleted the process program of this name.
    Program(Text),
    /// Text for the operator, which replaces any earlier text. Empty text clears the display.
    Text(Text),
    /// A message of the schema that is not GEM's, or that the schema reshapes.
    Message(D::Message, Responder),
    /// A state has changed.
    Status(Status),
    /// An error that belongs to no call, such as a message that could not be stored.
    Problem(Error),
}

/// The equipment's [`Request`]s, in order.
///
/// The equipment continues to run however slowly the program reads. If 16 MiB of requests are
/// unread, or this value is dropped, the equipment refuses commands and text.
pub struct Requests<D> {
    link: Link,
    dictionary: PhantomData<fn() -> D>,
}

impl<D: Dictionary> Requests<D> {
    pub(super) fn new(link: Link) -> Self {
        Self { link, dictionary: PhantomData }
    }

    /// The next request, or `None` once the equipment has shut down.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe: no request is lost if the future is dropped.
    pub async fn next(&mut self) -> Option<Request<D>> {
        tokio::task::coop::consume_budget().await;
        let next = poll_fn(|cx| {
            self.link.with_layer(|engine: &mut Engine, _, _| engine.context.tool.outlet.poll(cx))
        });
        Some(self.typed(next.await?).unwrap_or_else(|error| Request::Problem(error.into())))
    }

    fn typed(&self, output: Output) -> Result<Request<D>, secs_runtime::Error> {
        Ok(match output {
            Output::Command(message, pending) => {
                let decision = Decision { link: self.link.clone(), pending: Some(pending) };
                Request::Command(D::Command::decode(&message)?, decision)
            }
            Output::Message(message, owed) => {
                let responder = Responder::new(self.link.clone(), owed, answer);
                match D::Message::decode(&message, Some(Role::Host)) {
                    Ok(message) => Request::Message(message, responder),
                    Err(error) => {
                        responder.refuse(Refusal::IllegalData);
                        return Err(error);
                    }
                }
            }
            Output::Constants(ids) => Request::Constants(ids),
            Output::Program(name) => Request::Program(name),
            Output::Text(text) => Request::Text(text),
            Output::Status(status) => Request::Status(status),
            Output::Problem(error) => Request::Problem(error),
        })
    }
}

fn answer(link: &Link, owed: Owed, answer: Answer) -> Result<(), Error> {
    act(link, |_, cx, endpoint| cx.answer(endpoint, owed, answer))
}

impl<D> Drop for Requests<D> {
    fn drop(&mut self) {
        act(&self.link, |services, cx, endpoint| {
            cx.tool.outlet.abandon();
            while let Some(output) = cx.tool.outlet.pop() {
                match output {
                    Output::Command(_, pending) => {
                        let answer = CommandAnswer::Standard(Hcack::CannotPerformNow);
                        services.commands.answer(cx, endpoint, &pending, answer).ok()
                    }
                    Output::Message(_, owed) => cx.answer(endpoint, owed, Answer::Ignore).ok(),
                    _ => None,
                };
            }
        });
    }
}

impl<D> fmt::Debug for Requests<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Requests")
    }
}

/// Answers a remote command, from any task. If the decision is dropped unused, the answer is HCACK
/// 2.
///
/// # Errors
///
/// Each method returns [`Error::CommunicationLost`] if communication was lost after the command
/// arrived, and [`Error::NotReady`] if the tool has gone off-line.
pub struct Decision {
    link: Link,
    pending: Option<PendingCommand>,
}

impl Decision {
    /// Answers that the command has been performed (HCACK 0).
    pub fn done(self) -> Result<(), Error> {
        self.hcack(Hcack::Done)
    }

    /// Answers that the command will be performed, and that an event will signal its completion
    /// (HCACK 4).
    pub fn started(self) -> Result<(), Error> {
        self.hcack(Hcack::WillFinishLater)
    }

    /// Answers that the command cannot be performed now (HCACK 2).
    pub fn not_now(self) -> Result<(), Error> {
        self.hcack(Hcack::CannotPerformNow)
    }

    /// Answers that the tool is already in the requested state (HCACK 5).
    pub fn already_in_state(self) -> Result<(), Error> {
        self.hcack(Hcack::AlreadyInState)
    }

    #[doc(hidden)]
    pub fn already_so(self) -> Result<(), Error> {
        self.already_in_state()
    }

    /// Answers that the parameter with this CPNAME has an illegal value (HCACK 3).
    pub fn bad_value(mut self, parameter: impl Into<Id>) -> Result<(), Error> {
        let parameter = parameter.into();
        self.send(|encoder| CommandAnswer::illegal_value(encoder, &parameter))
    }

    /// Answers with any code of the dialect, such as a vendor's own.
    ///
    /// # Errors
    ///
    /// Returns [`Error::InvalidRequest`] if the code is not an integer. For the other errors, see
    /// [`Decision`](Decision#errors).
    pub fn code(mut self, code: impl Code) -> Result<(), Error> {
        match code.raw().quantity() {
            Quantity::Integer(code) => self.send(|_| CommandAnswer::Vendor(Id::number(code))),
            Quantity::Float(_) => Err(Error::invalid("a code is a whole number")),
        }
    }

    fn hcack(mut self, hcack: Hcack) -> Result<(), Error> {
        self.send(|_| CommandAnswer::Standard(hcack))
    }

    fn send(&mut self, answer: impl FnOnce(&GemEncoder) -> CommandAnswer) -> Result<(), Error> {
        let Some(pending) = self.pending.take() else { return Ok(()) };
        act(&self.link, |services, cx, endpoint| {
            let answer = answer(&cx.encoder);
            services.commands.answer(cx, endpoint, &pending, answer)
        })
    }
}

impl Drop for Decision {
    fn drop(&mut self) {
        self.send(|_| CommandAnswer::Standard(Hcack::CannotPerformNow)).ok();
    }
}

impl fmt::Debug for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Decision")
    }
}
