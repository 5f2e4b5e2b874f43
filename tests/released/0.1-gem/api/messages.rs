//! Additions to generated messages, links, secs-schema and secs-gen.

use secs_gen::{Builder, Error};
use secs_runtime::ack::{AckCode, Acknowledgement};
use secs_runtime::link::{self, Link, LinkError, LinkErrorKind, Parity, StopBits};
use secs_runtime::{Code, ErrorKind, Header, Item, Message, Role, Text};
use secs_schema::Schema;

use crate::v0_1_gem::kiln::variables::Gas;
use crate::v0_1_gem::kiln::{AnyMessage, Commack, Hcack, S1F14, S2F42, S64F1};
use crate::v0_1_gem::{FOLDER, schema};
use crate::{e5, standard};

#[test]
fn verdicts_and_added_codes() {
    let reply = |hcack| S2F42 { hcack, parameters: Vec::new() };
    assert!(reply(Hcack::Done).accepted().is_ok() && reply(Hcack::Queued).accepted().is_ok());
    let refusal = Acknowledgement::accepted(&reply(Hcack::DoorOpen));
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Refused);
    assert_eq!([Hcack::NoSuchTube, Hcack::DoorOpen, Hcack::Queued].map(Code::raw), [6, 0x40, 0x41]);
    let greeting = S1F14::decode(&[1, 2, 0x21, 1, 0, 1, 0]).unwrap();
    let code: <S1F14 as AckCode>::Code = greeting.ack_code();
    assert_eq!((code, AckCode::ack_code(&greeting)), (Commack::Accepted, Commack::Accepted));
}

#[test]
fn conversions() {
    assert_eq!(u32::try_from(Item::from(300_i16)), Ok(300));
    assert_eq!(f64::try_from(&Item::from(0.5_f32)), Ok(0.5));
    assert_eq!(bool::try_from(Item::from(true)), Ok(true));
    assert_eq!(Text::try_from(Item::from("a")), Ok(Text::from("a")));
    assert_eq!(String::try_from(Item::from("a")), Ok("a".into()));
    assert_eq!(String::try_from(Text::from("a")), Ok("a".into()));
    assert!(String::try_from(&Text::from_bytes(&[0xFF])).is_err());

    assert_eq!(Hcack::try_from(Item::binary([0x40])), Ok(Hcack::DoorOpen));
    assert_eq!((Item::from(Hcack::Done), u8::from(Hcack::Queued)), (Item::binary([0]), 0x41));
    assert_eq!((Hcack::from(0x41), "Queued".parse()), (Hcack::Queued, Ok(Hcack::Queued)));

    let gas = Gas { line: 2, flow: 0.5 };
    let item = Item::list([Item::from(2_u8), Item::from(0.5_f32)]);
    assert_eq!((Item::from_typed(&gas), item.to_typed()), (Ok(item.clone()), Ok(gas.clone())));
    assert_eq!((Item::try_from(gas.clone()), Gas::try_from(item.clone())), (Ok(item), Ok(gas)));
    assert!(matches!(S64F1 { zone: 1 }.into(), AnyMessage::S64F1(_)));
}

#[allow(dead_code, reason = "it only has to compile")]
async fn links(link: Link, message: AnyMessage, header: Header) -> Result<AnyMessage, LinkError> {
    let _ = [Parity::None, Parity::Even, Parity::Odd];
    let _ = [StopBits::One, StopBits::Two];
    let _ = (link::Event::Duplicate(header), LinkErrorKind::Duplicate);
    let _ = link::Builder::new(Role::Host)
        .parity(Parity::Odd)
        .stop_bits(StopBits::Two)
        .always_reply(true);
    link.send(&message).await?;
    link.request(&message).await
}

#[test]
fn add_ons() {
    let add_ons: Vec<&'static str> = Schema::built_in_add_ons().collect();
    assert!(add_ons.contains(&"lenient") && add_ons.contains(&"stream-18"));
    assert!(Schema::built_in().any(|name| name == "e5"));
    assert_eq!(e5::S18F9::decode(b"\x41\x0201").unwrap().encode().unwrap(), b"\x41\x0201");
    assert_eq!(e5::S1F1.to_raw(), standard::S1F1.to_raw());
}

#[test]
fn generating() {
    let builder = Builder::from_schema(schema("hot-kiln")).messages(["S64F1"]);
    let source =
        builder.clone().rows(["LotStarted", "alarms.Overheat", "commands"]).generate().unwrap();
    assert!(source.contains("struct Lot ") && source.contains("struct Vent "));
    assert!(!source.contains("struct Panel "));
    assert!(matches!(builder.clone().rows(["Nothing"]).generate(), Err(Error::NotInSchema(_))));
    let wrong = builder.extern_path(format!("{FOLDER}/schemas/kiln.yaml"), "not a path").generate();
    assert!(matches!(wrong, Err(Error::NotAPath(text)) if text.as_str() == "not a path"));
}
