//! The traits and variants of each type, and the names that a program's own signatures use.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use secs_gem::equipment::{self, Control, Decision, Delivery, Requests, Status, Switch};
use secs_gem::host::{self, Accepted, Notices, Receipt, Sample, State, Variables};
use secs_gem::{Builder, Cable, Equipment, Error, Host, Notice, Refused, Request, Responder, Side};
use secs_runtime::dictionary::{
    AlarmReport, Dictionary, Id, Occurrence, RawEvent, Reading, Untyped, Variable, WrongValue,
};
use secs_runtime::link::{LinkError, Outgoing, OutgoingRequest, Parity, StopBits};
use secs_runtime::{RawMessage, Validation};

use crate::v0_1_gem::kiln::dictionary::Dictionary as Kiln;
use crate::v0_1_gem::kiln::{self, Alarm, AnyMessage, Command, Event};

macro_rules! implement {
    ($([$($bounds:tt)+] $($type:ty),+;)+) => {$(
        const _: () = {
            const fn check<T: Send + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    )+};
}

implement! {
    [Sync + Debug + Copy + Ord + Hash + Display] Alarm;
    [Sync + Debug + Copy + Eq + Hash] Parity, StopBits;
    [Sync + Debug + Copy + Eq + Display] Status;
    [Sync + Debug + Copy + Eq] Accepted, Control, Delivery, Switch;
    [Sync + Debug + Copy] Kiln;
    [Sync + Debug + Clone + Ord + Hash + Display] Id;
    [Sync + Debug + Clone + Eq + Display] AlarmReport<Alarm>, Refused, State;
    [Sync + Debug + Clone + PartialEq] Command, Event, RawEvent, Sample, WrongValue;
    [Sync + Debug + Clone + PartialEq + Default + Display] Reading<f32>;
    [Sync + Debug + Clone + Default] Cable, secs_traffic::Replay;
    [Sync + Debug + Clone] Equipment<Kiln>, Host<Kiln>, Untyped, Variable<f32>,
        secs_traffic::Entry;
    [Sync + StdError] Error, secs_traffic::Error;
    [Sync + Debug] Decision, Notice<Kiln>, Notices<Kiln>, Receipt, Request<Kiln>, Requests<Kiln>,
        Responder;
    [Debug] secs_traffic::Entries<'static>, secs_traffic::Json;
    [From<LinkError> + From<secs_runtime::Error>] Error;
    [Dictionary<Event = Event, Alarm = Alarm, Command = Command, Message = AnyMessage>] Kiln;
    [Dictionary<Event = RawEvent, Command = RawMessage, Message = RawMessage>] Untyped;
    [Occurrence] kiln::events::LotStarted, kiln::events::OverheatSet;
    [Outgoing + OutgoingRequest<Answer = kiln::S64F2>] kiln::S64F1;
    [Variables<Values = (f32, u8)>] (Variable<f32>, Variable<u8, true>);
    [Default + Side<Started = (Host<Kiln>, Notices<Kiln>)>] host::Settings<Kiln>;
    [Default + Side<Started = (Equipment<Kiln>, Requests<Kiln>)>] equipment::Settings<Kiln>;
    [Sized] Builder<host::Settings<Kiln>>, Builder<equipment::Settings<Kiln>>;
}

const _: fn(std::io::Error) -> Error = Error::Start;
const _: fn(LinkError) -> Error = Error::Link;
const _: fn(secs_runtime::Error) -> Error = Error::Value;
const _: fn(Validation) -> Error = Error::Findings;
const _: fn(Box<Refused>) -> Error = Error::Refused;
const _: fn(&'static str) -> Error = Error::Full;
const _: [fn(String) -> Error; 3] = [Error::NotReady, Error::Store, Error::Other];
const _: fn(Error) -> Notice<Kiln> = host::Notice::Problem;
const _: fn(Error) -> Request<Kiln> = equipment::Request::Problem;

// A program may match these with no `_` arm.
const _: fn(Accepted) = |(Accepted::Done | Accepted::Started)| ();
const _: fn(Switch) = |(Switch::OnLine | Switch::OffLine | Switch::Local | Switch::Remote)| ();
const _: fn(Control) -> bool = |control| match control {
    Control::EquipmentOffLine | Control::AttemptOnLine | Control::HostOffLine => false,
    Control::Local | Control::Remote => true,
};
