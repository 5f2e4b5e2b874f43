//! The traits of each type. Conversions and operators are used in the other files.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use secs_runtime::link::{self, blocking};
use secs_runtime::{
    Clock, ClockForm, Date, Direction, Encoding, Envelope, Error, ErrorKind, Format, Header, Item,
    LocalizedText, MessageId, MessageInfo, ParseIdError, RawMessage, Reader, ReplyRule, Role, Step,
    Text, Time, Token, Validation, Values, hsms, secs1, sml,
};
use secs_schema::{Data, Diagnostic, Diagnostics, Inspection, Label, Schema};
use serde::{Serialize, de::DeserializeOwned};

macro_rules! implement {
    ($([$($bounds:tt)+] $($type:ty),+;)+) => {$(
        const _: () = {
            const fn check<T: Debug + Unpin + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    )+};
}

trait Shared: Send + Sync {}
impl<T: Send + Sync> Shared for T {}

implement! {
    [Shared + Copy + Ord + Hash + Display] Date, Time, Format, MessageId, Role;
    [Shared + Copy + Ord + Hash] link::Ticket;
    [Shared + Copy + Eq + Hash + Display] ClockForm, Direction, Header, hsms::RejectReason,
        link::Protocol, link::Refusal;
    [Shared + Copy + Eq + Hash] ErrorKind, ReplyRule, sml::ParseErrorKind;
    [Shared + Copy + Eq + StdError] ParseIdError, hsms::FrameError, secs1::AssemblyError,
        secs1::BlockError;
    [Shared + Copy + Eq + Display] Token<'_>, hsms::Control, link::SendFailure;
    [Shared + Copy + Eq] Encoding, MessageInfo, secs1::Block<'_>;
    [Shared + Copy + Display] Label<'_>;
    [Copy + Default] sml::Printer<'_>;
    [Shared + Clone + Ord + Hash + Display + Default] Text;
    [Shared + Clone + Eq + Hash + Display] Clock, RawMessage;
    [Shared + Clone + Eq + Hash + Default] LocalizedText;
    [Shared + Clone + Eq + StdError] Error, link::LinkError, sml::ParseError;
    [Shared + Clone + Eq + Display] Validation, link::LinkErrorKind, link::Reason, link::State;
    [Shared + Clone + Eq] Data, Envelope, Step, hsms::Frame, link::Activity, link::Event,
        secs1::Assembly;
    [Shared + Clone + PartialEq] Item, Values<f32>;
    [Shared + Clone + Default] Diagnostics, Validation, Values<u8>, secs1::Reassembler, sml::Parser;
    [Shared + Clone + Display] Diagnostic, Item;
    [Shared + Clone] Reader<'_>, Schema, blocking::Link, hsms::Deframer, link::Link,
        secs_gen::Builder, sml::Parsed;
    [Shared + StdError] Diagnostics, secs_gen::Error;
    [Shared] Inspection<'_>, blocking::Inbox, blocking::Responder, link::Builder, link::Inbox,
        link::Monitor, link::Responder, link::StateChanges;
    [Send] link::Endpoint;
    [Serialize + DeserializeOwned] Clock, Data, Item, LocalizedText, MessageId, RawMessage, Text,
        Values<u8>;
}
