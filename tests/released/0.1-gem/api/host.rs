//! secs-gem's host. The messages of its set-up, and its notices about that, are free to change.

use std::time::Duration;

use secs_gem::equipment::{Control, Requests, Switch};
use secs_gem::host::{Accepted, Notices, Receipt, Sample, State};
use secs_gem::{Cable, Equipment, Error, Host, Notice, Refused, Request};
use secs_runtime::dictionary::{Id, RawEvent};
use secs_runtime::link::Refusal;
use secs_runtime::{Clock, Item, Message, MessageId, Text};
use tokio::time::{sleep, timeout};

use crate::v0_1_gem::kiln::commands::{Start, Vent};
use crate::v0_1_gem::kiln::dictionary::Dictionary as Kiln;
use crate::v0_1_gem::kiln::variables::{DOOR, Door, SETPOINT, TEMPERATURE};
use crate::v0_1_gem::kiln::{self, Alarm, AnyMessage, DICTIONARY, Event, S64F1, S64F2, events};
use crate::v0_1_gem::{hot_kiln, raw, schema, until};

fn simulator(cable: &Cable) -> (Equipment<Kiln>, Requests<Kiln>) {
    Equipment::new(DICTIONARY).simulated().plug(cable).unwrap()
}

async fn ready_host(cable: &Cable) -> (Host<Kiln>, Notices<Kiln>) {
    let (host, mut notices) = Host::new(DICTIONARY).plug(cable).unwrap();
    until!(notices, Notice::State(State::Ready) => ());
    (host, notices)
}

#[tokio::test(start_paused = true)]
async fn calls() -> Result<(), Error> {
    let cable = Cable::new();
    let (tool, _requests) = simulator(&cable);
    let (host, _notices) = ready_host(&cable).await;

    host.set(SETPOINT, 180.0).await?;
    assert_eq!(host.get(TEMPERATURE).await?, 21.5_f32);
    assert_eq!(host.get((DOOR, SETPOINT)).await?, (Door::Closed, 180.0));
    assert!(matches!(host.set(SETPOINT, 500.0).await, Err(Error::Value(_))));
    tool.lock_constant(SETPOINT, true)?;
    let Err(Error::Refused(refused)) = host.set(SETPOINT, 90.0).await else {
        panic!("not refused")
    };
    let Refused { message, item, code, name, subject, .. } = *refused;
    assert_eq!((message, item, code), (MessageId::new(2, 15), "EAC", 2_i64));
    assert!(name == Some(String::from("Busy")) && subject.contains("Setpoint"));

    assert_eq!(host.command(&Vent { speed: 1 }).await?, Accepted::Done);
    host.set_clock().await?;
    let clock: Clock = host.clock().await?;
    assert!(clock.form().is_some());

    host.send_program("Bisque", [1, 2, 3]).await?;
    assert_eq!(host.programs().await?, vec![Text::from("Bisque")]);
    assert_eq!(host.fetch_program("Bisque").await?, vec![1_u8, 2, 3]);
    host.delete_program("Bisque").await?;
    assert!(host.fetch_program("Bisque").await.is_err());

    let echo = kiln::S2F25::decode(&[0x21, 1, 7])?;
    let echoed: kiln::S2F26 = host.request(&echo).await?;
    assert_eq!(echoed.encode()?, [0x21, 1, 7]);
    let identity = raw("S1F2 <L <A 'KILN-2'> <A '1.4'>>");
    assert_eq!(host.transact(raw("S1F1 W")).await?, Some(identity));
    // A call can be made from any task.
    tokio::spawn(async move { host.display("Hello").await }).await.unwrap()
}

#[tokio::test(start_paused = true)]
async fn notices() -> Result<(), Error> {
    let cable = Cable::new();
    let (tool, _requests) = simulator(&cable);
    let (host, mut notices) = ready_host(&cable).await;

    host.command(&Start { lotid: "L7".into(), minutes: None }).await?;
    let lot = until!(notices, Notice::Event(Event::LotStarted { lot }) => lot);
    assert!(lot.lot_id == "L7" && lot.temperature == 21.5);
    tool.play("set Temperature 80.5 \n alarm Overheat set \n operator text Hi").await?;
    let alarm = until!(notices, Notice::Alarm(alarm) => alarm);
    assert_eq!((alarm.alarm, alarm.set), (Some(Alarm::Overheat), true));
    assert_eq!(until!(notices, Notice::Text(text) => text), Text::from("Hi"));

    // A wrong value costs no event, and what the schema cannot account for is not lost.
    let wrong = raw("S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L8'> <A 'hot'>>>>>");
    tool.send(&kiln::S6F11::decode(wrong.body())?)?;
    let lot = until!(notices, Notice::Event(Event::LotStarted { lot }) => lot);
    assert!(lot.lot_id == "L8" && lot.temperature.value().is_none());
    let samples = raw("S6F1 <L <U4 99> <U4 1> <A '2026010508000000'> <L <U1 1>>>");
    tool.send(&kiln::S6F1::decode(samples.body())?)?;
    assert_eq!(until!(notices, Notice::Unread(message) => message).body(), samples.body());

    for is_answered in [true, false] {
        let answer = async {
            let responder =
                until!(notices, Notice::Message(AnyMessage::S64F1(_), responder) => responder);
            if is_answered {
                responder.reply(&S64F2 { zone: 2 }).unwrap();
            } else {
                responder.refuse(Refusal::IllegalData);
            }
        };
        let (reply, ()) = tokio::join!(tool.request(&S64F1 { zone: 1 }), answer);
        assert_eq!(reply.ok(), is_answered.then_some(S64F2 { zone: 2 }));
    }
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn samples_and_every_event() -> Result<(), Error> {
    let cable = Cable::default();
    let (tool, _requests) = Equipment::new(hot_kiln::DICTIONARY).plug(&cable)?;
    let (host, mut notices) = Host::new(hot_kiln::DICTIONARY).every_event().plug(&cable)?;
    let first: Sample = until!(notices, Notice::Sample(sample) => sample);
    assert_eq!((first.get(TEMPERATURE)?, first.number, &first.time), (21.5, 1_u64, &None::<Clock>));
    assert!(first.get(SETPOINT).is_err());
    let Sample { trace, number, time, values, .. } =
        until!(notices, Notice::Sample(sample) => sample);
    assert_eq!((trace, number, time.is_some()), (String::from("Heat"), 2, true));
    assert_eq!(values, vec![(Id::from(101), Item::from(21.5_f32)), (102.into(), 0_u8.into())]);

    host.ready().await?;
    tool.set_alarm(hot_kiln::Alarm::Overheat)?;
    until!(notices, Notice::Event(hot_kiln::Event::OverheatSet) => ());
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn what_is_spooled_or_not_acknowledged_comes_after_a_reconnection() -> Result<(), Error> {
    let cable = Cable::new();
    let (tool, _requests) = simulator(&cable);
    let (host, mut notices) = Host::new(DICTIONARY).hold_acknowledgements().plug(&cable)?;
    until!(notices, Notice::State(State::Ready) => ());
    tool.raise(events::LotStarted { lot_id: "L1".into() })?;
    until!(notices, Notice::Event(_) => ());
    assert!(timeout(Duration::from_secs(1), tool.flush()).await.is_err());

    cable.cut();
    until!(notices, Notice::State(State::Down(_)) => ());
    assert!(matches!(host.get(DOOR).await, Err(Error::NotReady(_))));
    tool.raise(events::LotStarted { lot_id: "L2".into() })?;
    cable.mend();
    for expected in ["L1", "L2"] {
        let lot = until!(notices, Notice::Event(Event::LotStarted { lot }) => lot);
        assert_eq!(lot.lot_id, expected);
        let receipt: Receipt = notices.receipt();
        receipt.acknowledge();
    }
    host.ready().await?;
    assert_eq!(host.state(), State::Ready);

    host.clone().shutdown().await;
    while notices.next().await.is_some() {}
    assert!(host.state() == State::Closed && host.ready().await.is_err());
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_host_can_leave_the_tool_as_it_is() -> Result<(), Error> {
    let cable = Cable::new();
    let (tool, mut requests) = simulator(&cable);
    let (host, mut notices) = Host::new(DICTIONARY).set_up(false).plug(&cable)?;
    until!(notices, Notice::State(State::Ready) => ());
    let report = host.transact(raw("S6F19 W <U4 10>")).await?;
    assert_eq!(report, Some(raw("S6F20 <L>")));
    host.transact(raw("S1F15 W")).await?;
    host.shutdown().await;

    let (host, _notices) = Host::new(DICTIONARY).go_on_line(false).plug(&cable)?;
    sleep(Duration::from_secs(600)).await;
    assert!(tool.status().is_communicating && tool.status().control == Control::HostOffLine);
    host.shutdown().await;

    let (_host, _notices) = ready_host(&cable).await;
    tool.switch(Switch::Local)?;
    until!(requests, Request::Status(status) if status.control == Control::Local => ());
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn with_no_generated_code() -> Result<(), Error> {
    let (dictionary, (near, far)) = (schema("kiln").dictionary(), tokio::io::duplex(4096));
    let (tool, _requests) =
        Equipment::new(dictionary.clone()).link(|link| link.active(false)).attach(far)?;
    let (_host, mut notices) = Host::new(dictionary).link(|link| link.active(true)).attach(near)?;
    until!(notices, Notice::State(State::Ready) => ());
    tool.play("set Door Open \n event DoorMoved").await?;
    let RawEvent { id, reports, .. } = until!(notices, Notice::Event(event) => event);
    assert_eq!((id, reports), (311.into(), vec![(11.into(), vec![1_u8.into()])]));
    Ok(())
}

#[tokio::test]
async fn over_tcp() -> Result<(), Error> {
    let (tool, _requests) = Equipment::new(DICTIONARY).listen("127.0.0.1:0")?;
    let (host, _notices) = Host::new(DICTIONARY).connect(tool.local_addr().unwrap())?;
    assert_eq!((host.get(DOOR).await?, host.local_addr()), (Door::Closed, None));
    assert!(matches!(Host::new(DICTIONARY).serial("no-such-port"), Err(Error::Start(_))));
    Ok(())
}

#[test]
fn states() {
    for (state, name, reason) in [
        (State::Starting, "starting", None),
        (State::Down("why".into()), "down", Some("why")),
        (State::NotCommunicating("why".into()), "not communicating", Some("why")),
        (State::OffLine("why".into()), "off-line", Some("why")),
        (State::SettingUp, "setting up", None),
        (State::Ready, "ready", None),
        (State::Closed, "closed", None),
    ] {
        assert_eq!((state.name(), state.reason()), (name, reason));
    }
}
