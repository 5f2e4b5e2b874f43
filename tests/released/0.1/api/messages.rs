//! Ids, headers, and the traits of generated code.

use secs_runtime::{
    Code, Dialect, Direction, Envelope, Error, ErrorKind, Header, Item, Message, MessageId,
    MessageInfo, ParseIdError, RawMessage, ReplyRule, Role, Step, Validation,
};

use crate::v0_1::generated::{forms, line, names};
use crate::v0_1::{HEADER, S1F3, hex, raw};

#[test]
fn ids_and_headers() {
    assert_eq!(const { (S1F3.stream(), S1F3.function(), S1F3.is_primary()) }, (1_u8, 3_u8, true));
    assert_eq!(const { S1F3.reply() }, const { MessageId::try_new(1_u8, 4_u8) });
    assert_eq!(("s01f03".parse(), S1F3.to_string()), (Ok(S1F3), "S1F3".into()));
    let errors = ["x", "S128F1", "S1F256"].map(|id| id.parse::<MessageId>().unwrap_err());
    assert_eq!(errors, [ParseIdError::Syntax, ParseIdError::Stream, ParseIdError::Function]);
    assert_eq!((MessageId::MAX_STREAM, Header::MAX_DEVICE), (127_u8, 0x7FFF_u16));

    const BYTES: [u8; Header::LEN] = HEADER.to_bytes();
    const READ: Header = Header::from_bytes([0, 2, 0x81, 3, 0, 0, 0, 0, 0, 9]);
    assert_eq!(BYTES, READ.to_bytes());
    let parts = const { (READ.device(), READ.id(), READ.wait(), READ.system()) };
    assert_eq!(parts, (2_u16, S1F3, true, 9_u32));

    let (envelope, message) = (Envelope::new(HEADER, vec![1_u8, 0]), raw("S1F3 W <L> ."));
    assert_eq!((envelope.header(), envelope.message()), (HEADER, &message));
    assert_eq!(envelope.into_message(), RawMessage::new(S1F3, true, vec![1_u8, 0]));
    assert_eq!((message.id(), message.wait(), message.body()), (S1F3, true, &[1_u8, 0][..]));
    assert_eq!(message.item(), Ok(Some(Item::List(vec![]))));
    assert_eq!(message.clone().with_wait(false).to_string(), "S1F3 <L [0]> .");
    assert_eq!(message.into_body(), vec![1_u8, 0]);
}

#[test]
fn roles_and_directions() {
    use Direction::{Both, FromEquipment, FromHost};
    let (Role::Host | Role::Equipment, FromHost | FromEquipment | Both) = (Role::Host, Both);
    let (ReplyRule::None | ReplyRule::Optional | ReplyRule::Required) = ReplyRule::None;
    assert_eq!(const { FromHost.sender() }, const { Some(Role::Equipment.peer()) });
    assert!(Both.allows(Role::Host) && !Direction::from(Role::Equipment).allows(Role::Host));
    let shown = format!("{} {} {FromHost} {FromEquipment} {Both}", Role::Host, Role::Equipment);
    assert_eq!(shown, "host equipment H->E H<-E H<->E");
}

#[test]
fn a_message() {
    const INFO: MessageInfo = line::S64F1::INFO;
    let facts = const { (INFO.id(), INFO.name(), INFO.direction(), INFO.reply()) };
    assert_eq!(
        facts,
        (MessageId::new(64, 1), "SetZones", Direction::FromHost, ReplyRule::Required)
    );
    const { assert!(!INFO.is_single_block()) }

    let set = |zone| line::S64F1 { setpoints: vec![line::Setpoint { zone, celsius: 1.5 }] };
    let body = hex("01 01 01 02 A9 02 00 01 91 04 3F C0 00 00");
    let mut out = vec![9_u8];
    assert_eq!((set(1).encode_into(&mut out), &out[1..]), (Ok(()), &body[..]));
    assert_eq!(set(1).to_raw(), Ok(RawMessage::new(INFO.id(), true, body.clone())));
    assert_eq!(set(1).to_raw().unwrap().decode(), Ok(set(1)));
    assert_eq!(line::S64F1::decode(&set(301).encode_unchecked().unwrap()), Ok(set(301)));

    let validation: Validation = set(301).validate();
    let error: Error = set(301).encode().unwrap_err();
    assert!(validation.is_err() && validation.errors().eq([&error]));
    assert_eq!((error.kind(), error.message()), (ErrorKind::Invalid, Some(INFO.id())));
    assert_eq!((error.path(), error.found()), (String::from("setpoints[0].zone"), "301"));
    assert_eq!(error.steps()[1..], [Step::Index(0_usize), Step::Field("zone".into())]);
    assert!(error.expected().contains("300") && validation.to_string().contains("301"));
    assert_eq!(validation.into_result(), Err(error));
    let error = line::S64F1::decode(&hex("01 01 41 00")).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Mismatch, Some(2_usize)));

    let validation = line::S64F2 { zack: line::Verdict::from_raw(9) }.validate();
    assert!(validation.is_ok() && validation.warnings().eq(validation.findings()));
    assert_eq!(validation.findings()[0].kind(), ErrorKind::Warning);

    let level = forms::Level::decode_from(Role::Equipment, &hex("A5 01 07")).unwrap();
    assert_eq!(level.direction(), Direction::FromEquipment);
    assert_eq!(level, forms::Level::Equipment { actual: 7 });
}

#[test]
fn a_dialect() {
    let message = raw("S64F2 <B 0x40> .");
    let any = line::AnyMessage::decode(&message, Some(Role::Equipment)).unwrap();
    assert_eq!(line::AnyMessage::info(any.id()), Some(&line::S64F2::INFO));
    assert_eq!(line::AnyMessage::MESSAGES[..2], [line::S64F1::INFO, line::S64F2::INFO]);
    assert_eq!((any.validate().is_ok(), any.to_raw().as_ref()), (true, Ok(&message)));
    assert_eq!(<RawMessage as Dialect>::decode(&message, None), Ok(message));
    let other = line::AnyMessage::decode(&raw("S1F1 W ."), None);
    assert_eq!(other, Ok(line::AnyMessage::Other(raw("S1F1 W ."))));
}

#[test]
fn serde_keeps_the_schemas_spelling() {
    let json =
        r#"{"S64F1":{"type":[{"self":"Too hot","Mixed-Case":"a"}],"gen":"None","decoder":1}}"#;
    let message: names::AnyMessage = serde_json::from_str(json).unwrap();
    assert_eq!(serde_json::to_string(&message).unwrap(), json);
}
