//! secs-gem's equipment. Its host is a plain link, so each message is written out.

use secs_gem::equipment::{Control, Decision, Delivery, Requests, Settings, Status, Switch};
use secs_gem::{Builder, Cable, Equipment, Error, Request};
use secs_runtime::dictionary::Id;
use secs_runtime::link::{self, Inbox, Link};
use secs_runtime::{Clock, Item, MessageId, RawMessage, Role, Text};

use crate::v0_1_gem::kiln::dictionary::Dictionary as Kiln;
use crate::v0_1_gem::kiln::events::{LotStarted, OverheatSet};
use crate::v0_1_gem::kiln::variables::{DOOR, Door, SETPOINT, TEMPERATURE};
use crate::v0_1_gem::kiln::{Alarm, AnyMessage, Command, DICTIONARY, Hcack};
use crate::v0_1_gem::{raw, until};

struct Peer {
    link: Link,
    inbox: Inbox,
}

impl Peer {
    async fn ask(&self, request: &str, reply: &str) {
        let found = self.link.request_raw(raw(request)).await.unwrap().into_message();
        assert_eq!(found, raw(reply), "{request}");
    }

    /// Answers the tool's next primary, and returns that.
    async fn answer(&mut self, reply: &str) -> RawMessage {
        let next = tokio::time::timeout(std::time::Duration::from_secs(3600), self.inbox.recv());
        let (primary, responder) = next.await.expect(reply).unwrap().unwrap();
        responder.reply_raw(raw(reply)).await.unwrap();
        primary
    }
}

async fn start(builder: Builder<Settings<Kiln>>) -> (Equipment<Kiln>, Requests<Kiln>, Peer) {
    let (near, far) = tokio::io::duplex(4096);
    let (tool, mut requests) = builder.link(|link| link.active(false)).attach(far).unwrap();
    let (link, inbox) = link::Builder::new(Role::Host).device(3).active(true).attach(near).unwrap();
    let mut peer = Peer { link, inbox };
    tool.enable_communication(true);
    let greeting = peer.answer("S1F14 <L <B 0> <L>>").await;
    assert_eq!(greeting, raw("S1F13 W <L <A 'KILN-2'> <A '1.4'>>"));
    until!(requests, Request::Status(Status { is_communicating: true, .. }) => ());
    (tool, requests, peer)
}

fn lot() -> LotStarted {
    LotStarted { lot_id: Text::from("L7") }
}

#[tokio::test(start_paused = true)]
async fn values() -> Result<(), Error> {
    let (tool, mut requests, mut peer) =
        start(Equipment::new(DICTIONARY).communication(false)).await;
    tool.set(DOOR, Door::Open)?;
    assert!(matches!(tool.set(TEMPERATURE, -1.0), Err(Error::Value(_))));
    peer.ask("S1F3 W <L <U4 101> <U4 102>>", "S1F4 <L <F4 21.5> <U1 1>>").await;
    peer.ask("S2F15 W <L <L <U4 301> <F4 90>>>", "S2F16 <B 0>").await;
    assert_eq!(until!(requests, Request::Constants(ids) => ids), vec![Id::from(301)]);
    assert_eq!(tool.get(SETPOINT)?, 90.0_f32);

    let (asked, _) = tokio::join!(tool.ask_time(), peer.answer("S2F18 <A '2001020304050000'>"));
    asked?;
    let clock: Clock = tool.clock();
    assert!(clock.to_string().starts_with("2001"));
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn deliveries() -> Result<(), Error> {
    let (tool, _requests, mut peer) = start(Equipment::new(DICTIONARY)).await;
    assert_eq!(tool.raise(OverheatSet)?, Delivery::Disabled);
    peer.ask("S2F33 W <L <U4 1> <L <L <U4 10> <L <U4 201>>>>>", "S2F34 <B 0>").await;
    peer.ask("S2F35 W <L <U4 2> <L <L <U2 310> <L <U4 10>>>>>", "S2F36 <B 0>").await;
    peer.ask("S2F37 W <L <BOOLEAN T> <L <U2 310>>>", "S2F38 <B 0>").await;
    peer.ask("S5F3 W <L <B 0x80> <U4 7>>", "S5F4 <B 0>").await;

    assert_eq!(tool.raise(lot())?, Delivery::Queued);
    let event = peer.answer("S6F12 <B 0>").await.item()?.unwrap();
    let expected = ["<U2 310>", "<L <L <U4 10> <L <A 'L7'>>>>"];
    assert_eq!(event.as_list().unwrap()[1..], expected.map(|sml| sml.parse::<Item>().unwrap()));
    tool.flush().await;
    assert_eq!(tool.clear_alarm(Alarm::Overheat)?, Delivery::Unchanged);
    assert_eq!(tool.set_alarm(Alarm::Overheat)?, Delivery::Queued);
    let alarm = peer.answer("S5F2 <B 0>").await;
    assert_eq!(alarm.body(), raw("S5F1 <L <B 0x82> <U4 7> <A 'Too hot'>>").body());
    tool.flush().await;

    tool.enable_communication(false);
    assert_eq!(tool.clear_alarm(Alarm::Overheat)?, Delivery::Discarded);
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn decisions() {
    let (_tool, mut requests, peer) = start(Equipment::new(DICTIONARY)).await;
    let decisions: [(fn(Decision) -> Result<(), Error>, &str); 7] = [
        (Decision::done, "<B 0> <L>"),
        (Decision::not_now, "<B 2> <L>"),
        (Decision::started, "<B 4> <L>"),
        (Decision::already_so, "<B 5> <L>"),
        (|decision| decision.bad_value("LOTID"), "<B 3> <L <L <A 'LOTID'> <B 2>>>"),
        (|decision| decision.code(Hcack::DoorOpen), "<B 0x40> <L>"),
        (|_dropped| Ok(()), "<B 2> <L>"),
    ];
    for (decide, reply) in decisions {
        let program = async {
            let (start, decision) = until!(requests, Request::Command(Command::Start(start), decision) => (start, decision));
            assert_eq!(start.lotid, "L7");
            decide(decision).unwrap();
        };
        let reply = format!("S2F42 <L {reply}>");
        tokio::join!(
            peer.ask("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>>>>", &reply),
            program
        );
    }
}

#[tokio::test(start_paused = true)]
async fn programs_and_text() -> Result<(), Error> {
    let (tool, mut requests, mut peer) = start(Equipment::new(DICTIONARY)).await;
    peer.ask("S7F3 W <L <A 'Bisque'> <B 1>>", "S7F4 <B 0>").await;
    assert_eq!(until!(requests, Request::Program(name) => name), Text::from("Bisque"));
    tool.store_program("Glaze", &Item::binary([2]))?;
    tool.delete_program("Bisque")?;
    assert_eq!(tool.programs(), vec![Text::from("Glaze")]);
    let (sent, message) = tokio::join!(tool.send_program("Glaze"), peer.answer("S7F4 <B 0>"));
    assert_eq!((sent?, message), ((), raw("S7F3 W <L <A 'Glaze'> <B 2>>")));
    let (fetched, _) =
        tokio::join!(tool.fetch_program("Raku"), peer.answer("S7F6 <L <A 'Raku'> <B 3>>"));
    assert_eq!((fetched?, tool.program("Raku")), (Item::binary([3]), Some(Item::binary([3]))));
    tool.lock_programs(true);
    peer.ask("S7F17 W <L <A 'Raku'>>", "S7F18 <B 1>").await;

    peer.ask("S10F3 W <L <B 0> <A 'Hello'>>", "S10F4 <B 0>").await;
    assert_eq!(until!(requests, Request::Text(text) => text), Text::from("Hello"));
    peer.ask("S2F37 W <L <BOOLEAN T> <L <U2 340>>>", "S2F38 <B 0>").await;
    tool.recognise_text();
    assert_eq!(peer.answer("S6F12 <B 0>").await.id(), MessageId::new(6, 11));
    assert_eq!(tool.send_text("Hi")?, Delivery::Queued);
    assert_eq!(peer.answer("S10F2 <B 0>").await.body(), raw("S10F1 <L <B 0> <A 'Hi'>>").body());
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn intercepted_messages() {
    let builder = Equipment::new(DICTIONARY).intercept([MessageId::new(2, 25)]);
    let (_tool, mut requests, peer) = start(builder).await;
    let program = async {
        let responder =
            until!(requests, Request::Message(AnyMessage::S2F25(_), responder) => responder);
        responder.reply_raw(raw("S2F26 <B 9>")).unwrap();
    };
    tokio::join!(peer.ask("S2F25 W <B 1>", "S2F26 <B 9>"), program);
}

#[tokio::test(start_paused = true)]
async fn a_state_folder() -> Result<(), Error> {
    let folder = tempfile::tempdir().unwrap();
    let builder = || Equipment::new(DICTIONARY).state(folder.path());
    let (tool, mut requests, peer) = start(builder()).await;
    peer.ask("S2F37 W <L <BOOLEAN T> <L <U2 310>>>", "S2F38 <B 0>").await;
    peer.ask("S2F43 W <L <L <U1 6> <L>>>", "S2F44 <L <B 0> <L>>").await;
    tool.switch(Switch::Local)?;
    assert!(matches!(builder().plug(&Cable::new()), Err(Error::Store(_))));
    tool.shutdown().await;
    while requests.next().await.is_some() {}

    let (tool, _requests) = builder().spool_capacity(1_usize).plug(&Cable::new())?;
    assert_eq!(tool.raise(lot())?, Delivery::Spooled);
    assert!(matches!(tool.raise(lot()), Err(Error::Full(_))));
    let Status { is_communicating, control, is_spooling, .. } = tool.status();
    assert_eq!((is_communicating, control, is_spooling), (false, Control::Local, true));
    tool.switch(Switch::OffLine)?;
    assert_eq!(tool.raise(lot())?, Delivery::OffLine);
    Ok(())
}
