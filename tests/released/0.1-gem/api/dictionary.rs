//! The types that a dictionary generates, their traits, and the derives for its rows.

use secs_derive::{SecsMessage, SecsRecord};
use secs_runtime::dictionary::{
    AlarmReport, Alarms, Commands, Constant, Events, Id, RawEvent, Reading, RemoteCommand, Report,
    Variable,
};
use secs_runtime::{Item, Message, Text, Validation};
use serde_json::{json, to_value};

use crate::v0_1_gem::kiln::commands::{Start, Vent};
use crate::v0_1_gem::kiln::reports::{Lot, Panel};
use crate::v0_1_gem::kiln::variables::{self, DOOR, Door, Gas, Mode, SETPOINT};
use crate::v0_1_gem::kiln::{self, Alarm, Command, Event};
use crate::v0_1_gem::{hot_kiln, raw};

const LOT: &str = "S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>";

#[test]
fn ids() {
    let id = Id::from(310_u16);
    for item in [Item::from(310_i32), Item::from("310")] {
        assert_eq!(Id::from_item(&item), Some(id.clone()));
    }
    assert_eq!((id.to_number::<u32>(), id.as_text()), (Some(310), None));
    assert_eq!((id.to_string(), to_value(&id).unwrap()), ("310".into(), json!(310)));
    assert_eq!(Id::from("GAS-1").as_text(), Some("GAS-1"));
    let ones: [Id; 6] =
        [1_u8.into(), 1_u32.into(), 1_u64.into(), 1_i8.into(), 1_i16.into(), 1_i64.into()];
    assert!(ones.iter().all(|one| *one == Id::from(1_i32)));
}

#[test]
fn variables() {
    let _: Variable<variables::ControlState> = variables::CONTROL_STATE;
    let _: Variable<Vec<f32>, false> = variables::ZONES;
    let _: (Variable<Item>, Variable<Text>) = (variables::SPARE, variables::LOT_ID);
    let _: Constant<f32> = SETPOINT;
    assert_eq!((DOOR.id(), DOOR.name()), (Id::from(102), "Door"));
    assert_eq!(DOOR.read(&Item::from(1_i16)), Ok(Door::Open));
    assert_eq!(DOOR.read(&Item::from(9_u8)), Ok(Door::Other(9_u8)));
    assert_eq!(variables::MODE.item(&Mode::Manual), Ok(Item::from("MANUAL")));
    let gas = variables::GAS.item(&Gas { line: 2_u8, flow: 0.5_f32 });
    assert_eq!(gas, Ok(Item::list([Item::from(2_u8), Item::from(0.5_f32)])));
    assert!(SETPOINT.validate(&500.0).is_err() && SETPOINT.item(&500.0).is_err());
    assert!(hot_kiln::variables::SETPOINT.validate(&500.0).is_ok());
    assert_eq!(to_value(Door::Open).unwrap(), json!({"code": 1, "name": "Open"}));
}

#[test]
fn reports() {
    assert_eq!((Lot::ID, Lot::NAME), (Id::from(10), "Lot"));
    assert_eq!(Lot::VARIABLES, [Id::from(201), Id::from(101)]);
    let lot = Lot { lot_id: Reading::Value("L7".into()), temperature: 80.5_f32.into() };
    let items = vec![Item::from("L7"), Item::from(80.5_f32)];
    assert_eq!((Lot::from_items(&items).as_ref(), lot.to_items()), (Ok(&lot), Ok(items)));
    assert_eq!((Lot::find(&raw(LOT)), Panel::find(&raw(LOT))), (Ok(Some(lot.clone())), Ok(None)));
    assert!(Report::validate(&lot).is_ok() && lot.lot_id == "L7" && lot.temperature == 80.5);
    assert_eq!(to_value(&lot).unwrap(), json!({"LotId": "L7", "Temperature": 80.5}));
    assert_eq!((lot.temperature.value(), lot.lot_id.to_string()), (Some(&80.5), "L7".into()));
    assert_eq!(lot.temperature.into_value(), Some(80.5));
    assert_eq!(Lot::default().temperature, Reading::Missing);
}

#[test]
fn events() {
    let (event, findings): (Event, Validation) = Event::decode(&raw(LOT)).unwrap();
    assert_eq!(
        (event.id(), event.name(), findings.is_ok()),
        (310.into(), Some("LotStarted"), true)
    );
    let values = json!({"LotId": "L7", "Temperature": 80.5});
    assert_eq!(
        to_value(&event).unwrap(),
        json!({"id": 310, "name": "LotStarted", "values": values})
    );
    let typed = kiln::S6F11::decode(raw(LOT).body()).unwrap();
    assert_eq!(Event::from_message(&typed).unwrap().0, event.clone());
    assert_ne!(event, kiln::dictionary::Event::OverheatSet);

    let (event, findings) = Event::decode(&raw(&LOT.replace("<F4 80.5>", "<A 'x'>"))).unwrap();
    let Event::LotStarted { lot } = event else { panic!("{event:?}") };
    let lot: Box<Lot> = lot;
    assert!(findings.is_err() && lot.lot_id == "L7");
    match lot.temperature {
        Reading::Wrong(wrong) => {
            let _: &secs_runtime::Error = wrong.error();
            assert_eq!(wrong.item(), &Item::from("x"));
        }
        Reading::Value(_) | Reading::Missing => panic!("a wrong value is kept"),
    }

    let (event, findings) = Event::decode(&raw(&LOT.replace("310", "99"))).unwrap();
    assert!(event.name().is_none() && findings.is_ok());
    let Event::Other(RawEvent { id, reports, .. }) = event else { panic!("{event:?}") };
    assert_eq!((id, reports), (99.into(), vec![(10.into(), vec!["L7".into(), 80.5_f32.into()])]));
}

#[test]
fn alarms() {
    assert_eq!(Alarm::from_id(&Id::from(7)), Some(Alarm::Overheat));
    assert_eq!((Alarm::Leak.id(), Alarm::Leak.name()), (Id::from(8), "Leak"));
    let sent = raw("S5F1 <L <B 0x82> <U4 7> <A 'Too hot'>>");
    let report: AlarmReport<Alarm> = Alarm::decode(&sent).unwrap();
    assert_eq!(Alarm::from_message(&kiln::S5F1::decode(sent.body()).unwrap()).unwrap(), report);
    let json = to_value(&report).unwrap();
    for (key, value) in [
        ("id", json!(7)),
        ("name", json!("Overheat")),
        ("set", json!(true)),
        ("text", json!("Too hot")),
    ] {
        assert_eq!(json[key], value);
    }
    let AlarmReport { alarm, id, set, category, text, .. } = report;
    assert_eq!((alarm, id, set, category), (Some(Alarm::Overheat), 7.into(), true, 2_u8));
    assert_eq!(text, Text::from("Too hot"));
}

#[test]
fn commands() {
    let start = Start { lotid: Text::from("L7"), minutes: Some(5_u16) };
    let sent = raw("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>> <L <A 'MINUTES'> <U2 5>>>>");
    assert_eq!((Start::ID, start.to_raw().as_ref()), (Id::from("START"), Ok(&sent)));
    let command = Command::decode(&sent).unwrap();
    assert_eq!(command, Command::Start(start.clone()));
    assert_eq!(Command::from_message(&start).as_ref(), Ok(&command));
    assert!(command.name() == Some("START") && command.validate().is_ok());
    assert_eq!(command.to_raw(), Ok(sent));
    let values = json!({"LOTID": "L7", "MINUTES": 5});
    assert_eq!(to_value(&command).unwrap(), json!({"name": "START", "values": values}));

    let vent = Vent { speed: 2_u8 }.to_raw().unwrap();
    assert_eq!(vent.id().to_string(), "S2F49");
    let body = vent.item().unwrap().unwrap();
    let expected = ["<A 'Tube1'>", "<A 'VENT-TUBE'>", "<L <L <A 'Vent speed'> <U1 2>>>"];
    assert_eq!(body.as_list().unwrap()[1..], expected.map(|sml| sml.parse::<Item>().unwrap()));
    let unknown = raw("S2F41 W <L <A 'FLY'> <L>>");
    assert_eq!(Command::decode(&unknown), Ok(Command::Other(unknown)));
}

#[test]
fn derives() {
    #[derive(SecsRecord)]
    #[secs(schema = "released/0.1-gem/schemas/kiln.yaml", report = "Lot")]
    struct OwnLot {
        lot_id: String,
        temperature: Reading<f32>,
    }

    #[derive(SecsMessage)]
    #[secs(schema = "released/0.1-gem/schemas/kiln.yaml", command = "START")]
    struct OwnStart {
        lotid: String,
        minutes: Option<u16>,
    }

    let lot = OwnLot::find(&raw(&LOT.replace(" 80.5", ""))).unwrap().unwrap();
    assert_eq!((&*lot.lot_id, lot.temperature), ("L7", Reading::Missing));
    let start = OwnStart { lotid: "L7".into(), minutes: None };
    assert_eq!(OwnStart::ID, Start::ID);
    assert_eq!(start.to_raw(), Ok(raw("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>>>>")));
}

/// With `extern_path`, what the overlay leaves unchanged is the parent's own type.
const _: fn(
    hot_kiln::reports::Lot,
    hot_kiln::commands::Start,
    hot_kiln::S64F1,
) -> (Lot, Start, kiln::S64F1) = |lot, start, message| (lot, start, message);
const _: (Door, kiln::Hcack) = (hot_kiln::variables::Door::Open, hot_kiln::Hcack::Queued);
