//! GEM equipment. The program supplies values, events and decisions, and this module handles the
//! protocol.

#[doc(hidden)]
pub mod engine;
mod exchanges;
mod requests;
mod script;
mod settings;
mod state;

use std::marker::PhantomData;
use std::net::SocketAddr;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::{Alarms, Constant, Dictionary, Id, Occurrence, Variable};
use secs_runtime::link::{Endpoint, Link};
use secs_runtime::{Clock, Item, Text};

use self::engine::{Context, Engine, Services};
pub use self::requests::{Decision, Request, Requests};
#[doc(hidden)]
pub use self::script::Script;
pub use self::settings::Settings;
pub use self::state::{Control, Delivery, Status, Switch};
use crate::outlet::watch;
use crate::{Builder, Error};

/// The GEM equipment, as the tool's program uses it. All clones share one connection. The equipment
/// shuts down when all clones and its [`Requests`] have been dropped.
///
/// With a state folder, a call that changes the stored state returns after the change is on the
/// disk.
///
/// # Errors
///
/// A method that takes a variable, an event or an alarm returns [`Error::InvalidRequest`] if its ID
/// is not in this tool's dictionary.
///
/// The methods that return a [`Delivery`] queue or spool a message. These errors are common to
/// them:
///
/// - [`Error::Full`]: the queue or the spool is full.
/// - [`Error::Store`]: the state folder cannot be written.
/// - [`Error::NotReady`]: the equipment has shut down.
/// - [`Error::InvalidRequest`]: the schema changes the structure of the GEM message that the method
///   uses.
///
/// The async methods that send a request wait for the host's reply. These errors are common to
/// them:
///
/// - [`Error::NotReady`]: the tool is not communicating or not on-line. The method does not wait.
/// - [`Error::Link`]: the request was not delivered, T3 expired, or the host aborted the
///   transaction.
/// - [`Error::Refused`]: the reply has an acknowledge code that is not a success.
/// - [`Error::Unreadable`]: the reply does not have the structure that GEM defines.
/// - [`Error::InvalidRequest`]: the schema changes the structure of the GEM message that the method
///   uses, or gives it no reply although the method needs one.
///
/// # Cancel safety
///
/// The async methods that send a request are not cancel safe. If the future is dropped before the
/// request is queued, the request is not sent. A queued request is still sent, and the host may act
/// on it, but the result is lost. A reply that arrives after the drop is discarded. The equipment
/// stays usable after a drop.
pub struct Equipment<D> {
    link: Link,
    encoder: GemEncoder,
    dictionary: PhantomData<fn() -> D>,
}

impl<D> Clone for Equipment<D> {
    fn clone(&self) -> Self {
        Self { link: self.link.clone(), encoder: self.encoder.clone(), dictionary: PhantomData }
    }
}

/// Runs an action on the engine of a link.
fn act<T>(link: &Link, action: impl FnOnce(&mut Services, &mut Context, &mut Endpoint) -> T) -> T {
    link.with_layer(|engine: &mut Engine, endpoint, now| engine.act(endpoint, now, action))
}

impl<D: Dictionary> Equipment<D> {
    /// The settings for the tool that a dictionary describes.
    #[expect(clippy::new_ret_no_self, reason = "it reads as one chain, up to `listen`")]
    pub fn new(dictionary: D) -> Builder<Settings<D>> {
        Builder::of(Settings::default(), dictionary.tables())
    }

    /// Validates a value and sets a variable to it.
    ///
    /// The equipment also raises any event that GEM defines for the change: a limit was crossed,
    /// the processing state changed, a process program was selected, or the operator changed a
    /// constant.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`] if the value is invalid, [`Error::InvalidRequest`] if the equipment
    /// maintains this variable itself, and [`Error::Store`] if a constant cannot be saved.
    pub fn set<T, const CONSTANT: bool>(
        &self,
        variable: Variable<T, CONSTANT>,
        value: T,
    ) -> Result<(), Error> {
        let (index, value) = (self.variable(&variable.id(), CONSTANT)?, variable.encode(&value)?);
        self.act(|services, cx| services.variables.set(cx, index, value))
    }

    /// Returns the value of a variable.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`] if the current value does not fit the variable's type.
    pub fn get<T, const CONSTANT: bool>(
        &self,
        variable: Variable<T, CONSTANT>,
    ) -> Result<T, Error> {
        let index = self.variable(&variable.id(), CONSTANT)?;
        Ok(variable.read(&self.act(|_, cx| Item::decode(&cx.value(index)))?)?)
    }

    /// Raises an event. The values of its reports are captured now.
    ///
    /// # Errors
    ///
    /// After an error, the event is neither queued nor spooled. Returns [`Error::Value`] if a value
    /// is invalid, and [`Error::InvalidRequest`] if the message would be too long. For the other
    /// errors, see [`Equipment`](Equipment#errors).
    pub fn raise(&self, event: impl Occurrence) -> Result<Delivery, Error> {
        let capture = event.capture();
        let event = self.encoder.event(&capture.event).ok_or_else(|| unknown_id(&capture.event))?;
        let given = capture.values?.into_iter();
        let data =
            given.map(|(id, is_constant, value)| Ok((self.variable(&id, is_constant)?, value)));
        let data = data.collect::<Result<Vec<_>, Error>>()?;
        self.act(|_, cx| cx.raise(event, &data))
    }

    /// Sets an alarm, reports the change (S5F1), and raises the alarm's event.
    ///
    /// # Errors
    ///
    /// See [`Equipment`](Equipment#errors). The alarm's state changes even if its report cannot be
    /// queued.
    pub fn set_alarm(&self, alarm: D::Alarm) -> Result<Delivery, Error> {
        self.change_alarm(&alarm.id(), true)
    }

    /// Clears an alarm, reports the change (S5F1), and raises the alarm's event.
    ///
    /// # Errors
    ///
    /// See [`Equipment`](Equipment#errors). The alarm's state changes even if its report cannot be
    /// queued.
    pub fn clear_alarm(&self, alarm: D::Alarm) -> Result<Delivery, Error> {
        self.change_alarm(&alarm.id(), false)
    }

    /// Operates one of the operator's switches.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Store`] if the position of the local/remote switch cannot be saved.
    pub fn switch(&self, switch: Switch) -> Result<(), Error> {
        act(&self.link, |services, cx, endpoint| services.control.switch(cx, endpoint, switch))
    }

    /// Enables or disables communication, as the operator may.
    pub fn enable_communication(&self, enable: bool) {
        act(&self.link, |services, cx, endpoint| {
            services.communication.enable(cx, endpoint, enable)
        });
    }

    /// Locks or unlocks a constant. While it is locked, as during a process that it affects, the
    /// host's changes to it are refused as busy.
    pub fn lock_constant<T>(&self, constant: Constant<T>, is_locked: bool) -> Result<(), Error> {
        let index = self.variable(&constant.id(), true)?;
        self.act(|services, _| services.variables.lock_constant(index, is_locked));
        Ok(())
    }

    /// Locks or unlocks the process programs. While they are locked, the host's changes are refused.
    pub fn lock_programs(&self, is_locked: bool) {
        self.act(|services, _| services.programs.is_locked = is_locked);
    }

    /// The names of the stored process programs.
    pub fn programs(&self) -> Vec<Text> {
        self.act(|services, _| services.programs.names())
    }

    /// A copy of a process program: its PPBODY, or a list of MDLN, SOFTREV and its commands.
    pub fn program(&self, name: impl Into<Text>) -> Option<Item> {
        self.act(|services, _| services.programs.get(&name.into()))
    }

    /// Stores a process program that the operator has made or edited, and raises the event for it.
    ///
    /// # Errors
    ///
    /// Returns [`Error::InvalidRequest`] if the name is not a valid PPID, [`Error::Value`] if the
    /// body cannot be encoded, [`Error::Full`] if there is no room for the program, and
    /// [`Error::Store`] if the state folder cannot be written.
    pub fn store_program(&self, name: impl Into<Text>, body: &Item) -> Result<(), Error> {
        self.act(|services, cx| services.programs.change(cx, &name.into(), Some(body)))
    }

    /// Deletes a process program for the operator, and raises the event for it.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Store`] if the state folder cannot be written. An unknown name is not an
    /// error.
    pub fn delete_program(&self, name: impl Into<Text>) -> Result<(), Error> {
        self.act(|services, cx| services.programs.change(cx, &name.into(), None))
    }

    /// Sends the operator's text to the host.
    ///
    /// # Errors
    ///
    /// See [`Equipment`](Equipment#errors).
    pub fn send_text(&self, text: impl Into<Text>) -> Result<Delivery, Error> {
        self.act(|services, cx| services.terminal.send_text(cx, text.into().as_bytes()))
    }

    /// Reports that the operator has seen the host's text.
    pub fn recognise_text(&self) {
        self.act(|services, cx| services.terminal.recognise(cx));
    }

    /// The time, as the host has set it.
    pub fn clock(&self) -> Clock {
        self.act(|_, cx| cx.tool.time_text()).into()
    }

    /// The present states.
    pub fn status(&self) -> Status {
        self.act(|_, cx| cx.status())
    }

    /// Waits until every queued message has been answered by the host, spooled or dropped. The
    /// method does not wait for messages that cannot be sent in the current state.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. It only watches the queue.
    pub async fn flush(&self) {
        self.wait_until(|_, cx| cx.is_idle()).await;
    }

    /// The address that it listens on, if it listens.
    pub fn local_addr(&self) -> Option<SocketAddr> {
        self.link.local_addr()
    }

    /// Closes the link and the state folder for every clone. Queued messages are spooled or
    /// dropped.
    ///
    /// # Cancel safety
    ///
    /// The first poll starts the shutdown. If the future is dropped after that, the shutdown
    /// continues in the background.
    pub async fn shutdown(&self) {
        self.link.shutdown().await;
    }

    fn act<T>(&self, action: impl FnOnce(&mut Services, &mut Context) -> T) -> T {
        act(&self.link, |services, cx, _| action(services, cx))
    }

    /// Waits until a condition holds, or the link closes.
    async fn wait_until(&self, condition: impl Fn(&Services, &Context) -> bool) {
        let look = |Engine { services, context, .. }: &mut Engine| {
            (condition(services, context) || context.tool.is_closed()).then_some(())
        };
        watch(&self.link, |engine: &mut Engine| &mut engine.watchers, look).await;
    }

    fn variable(&self, id: &Id, is_constant: bool) -> Result<usize, Error> {
        self.encoder.variable(id, is_constant).ok_or_else(|| unknown_id(id))
    }

    fn change_alarm(&self, id: &Id, is_set: bool) -> Result<Delivery, Error> {
        let index = self.encoder.alarm(id).ok_or_else(|| unknown_id(id))?;
        self.act(|services, cx| services.alarms.set(cx, index, is_set))
    }
}

fn unknown_id(id: &Id) -> Error {
    Error::invalid(format_args!("the ID {id} is not from this tool's dictionary"))
}

impl<D> std::fmt::Debug for Equipment<D> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Equipment").field(&self.encoder.tool.name).finish()
    }
}
