//! A small dialect, written by hand so that these tests need no generator.

use secs_runtime::Direction::{FromEquipment, FromHost};
use secs_runtime::codec::{Decoder, Erased, Wire};
use secs_runtime::{
    Dialect, Error, Message, MessageInfo, RawMessage, ReplyRule, Request, Role, Validation,
};

macro_rules! header_only {
    ($($name:ident = $id:expr, $direction:expr, $reply:ident;)+) => {$(
        #[derive(Debug, PartialEq)]
        pub struct $name;

        impl Wire for $name {
            fn read(_: &mut Decoder<'_>) -> Result<Self, Error> {
                Ok(Self)
            }

            fn check(&self, _: &mut Validation) -> usize {
                0
            }

            fn write(&self, _: &mut Vec<u8>) {}
        }

        impl Message for $name {
            const INFO: MessageInfo =
                MessageInfo::new($id, stringify!($name), $direction, ReplyRule::$reply);
        }
    )+};
}

header_only! {
    Ping = (64, 1), FromHost, Required;
    Pong = (64, 2), FromEquipment, None;
    Bell = (64, 3), FromEquipment, Optional;
    Echo = (64, 4), FromHost, None;
}

impl Request for Ping {
    type Reply = Pong;
}

impl Request for Bell {
    type Reply = Echo;
}

#[derive(Debug, PartialEq)]
pub enum AnyMessage {
    Ping(Ping),
    Bell(Bell),
    Unknown(RawMessage),
}

impl Dialect for AnyMessage {
    const MESSAGES: &'static [MessageInfo] = &[Ping::INFO, Pong::INFO, Bell::INFO];

    fn decode(raw: &RawMessage, _: Option<Role>) -> Result<Self, Error> {
        match (raw.id().stream(), raw.id().function()) {
            (64, 1) => raw.decode().map(Self::Ping),
            (64, 3) => raw.decode().map(Self::Bell),
            _ => Ok(Self::Unknown(raw.clone())),
        }
    }

    fn erased(&self) -> &dyn Erased {
        match self {
            Self::Ping(message) => message,
            Self::Bell(message) => message,
            Self::Unknown(message) => message,
        }
    }
}
