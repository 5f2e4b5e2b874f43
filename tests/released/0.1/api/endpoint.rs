//! Links with no I/O: their settings, bytes, events and errors.

use std::time::Duration;

use secs_runtime::hsms::{FrameError, RejectReason};
use secs_runtime::link::{
    Builder, Endpoint, Event, LinkError, LinkErrorKind, MAX_OPEN, Protocol, Reason, Refusal,
    SendFailure, Ticket,
};
use secs_runtime::secs1::AssemblyError;
use secs_runtime::{Envelope, Item, Role};

use crate::v0_1::{HEADER, hex, raw};

const NOW: Duration = Duration::ZERO;

fn connected(builder: Builder) -> Endpoint {
    let mut endpoint = builder.device(2_u16).first_system(8_u32).endpoint().unwrap();
    endpoint.connected(NOW);
    endpoint
}

fn events(endpoint: &mut Endpoint) -> Vec<Event> {
    std::iter::from_fn(|| endpoint.next_event()).collect()
}

fn carry(from: &mut Endpoint, to: &mut Endpoint) -> Vec<u8> {
    let bytes: Vec<u8> = from.output().to_vec();
    from.written(NOW, bytes.len());
    to.receive(NOW, &bytes);
    bytes
}

fn selected(host: Builder, tool: Builder) -> (Endpoint, Endpoint) {
    let (mut host, mut tool) = (connected(host.active(true)), connected(tool.active(false)));
    assert_eq!(carry(&mut host, &mut tool), hex("00 00 00 0A FF FF 00 00 00 01 00 00 00 08"));
    carry(&mut tool, &mut host);
    assert_eq!([events(&mut host), events(&mut tool)], [[Event::Up], [Event::Up]]);
    (host, tool)
}

fn failure(endpoint: &mut Endpoint) -> LinkErrorKind {
    let error = events(endpoint).into_iter().find_map(|event| match event {
        Event::Failed(_, error) | Event::Dropped(error) => Some(error),
        _ => None,
    });
    error.unwrap().kind().clone()
}

#[test]
fn hsms() {
    let tool = Builder::new(Role::Equipment).check_device(true).max_body(4_usize);
    let (mut host, mut tool) = selected(Builder::new(Role::Host).protocol(Protocol::Hsms), tool);
    host.report_traffic(true);
    let ticket: Ticket = host.send(NOW, raw("S1F3 W .")).unwrap();
    assert!(host.is_expecting() && host.has_room() && host.wants_input());
    assert_eq!(carry(&mut host, &mut tool), hex("00 00 00 0A 00 02 81 03 00 00 00 00 00 09"));
    let request = Envelope::new(HEADER, vec![]);
    assert!(events(&mut host).contains(&Event::Traffic(Role::Host, request.clone())));
    assert_eq!(events(&mut tool), [Event::Primary(request)]);
    let reply: Option<Ticket> = tool.reply(NOW, HEADER, raw("S1F4 .")).unwrap();
    carry(&mut tool, &mut host);
    assert_eq!(events(&mut tool), [Event::Sent(reply.unwrap())]);
    let Some(Event::Replied(answered, reply)) = events(&mut host).pop() else { panic!() };
    assert_eq!((answered, reply.into_message()), (ticket, raw("S1F4 .")));

    for refusal in [None, Some(Refusal::IllegalData)] {
        host.send(NOW, raw("S1F3 W .")).unwrap();
        carry(&mut host, &mut tool);
        let Some(Event::Primary(request)) = events(&mut tool).pop() else { panic!() };
        match refusal {
            None => tool.abort(NOW, request.header()),
            Some(refusal) => tool.refuse(NOW, request.header(), refusal),
        }
        carry(&mut tool, &mut host);
        let expected = refusal.map_or(LinkErrorKind::Aborted, LinkErrorKind::Refused);
        assert_eq!(failure(&mut host), expected);
    }
    host.send(NOW, raw("S1F3 <U4 1> .")).unwrap();
    carry(&mut host, &mut tool);
    assert_eq!(failure(&mut tool), LinkErrorKind::TooLong { limit: 4_usize });

    tool.disconnected(NOW, Reason::PeerClosed);
    let error: LinkError = tool.send(NOW, raw("S5F1 .")).unwrap_err();
    assert!(matches!(error.kind(), LinkErrorKind::NotUp(Some(_))));
    assert_eq!((error.header(), error.received()), (None, None::<&Envelope>));
    host.pause(NOW, true);
    assert!(!host.wants_input());
    host.close(NOW);
    carry(&mut host, &mut tool);
    assert!(events(&mut host).contains(&Event::Down(Reason::Shutdown)));
}

#[test]
fn timers() {
    let s = Duration::from_secs;
    let timed = |role| Builder::new(role).t1(s(1)).t2(s(2)).t3(s(3)).t4(s(4)).t5(s(5)).t6(s(6));
    let timed = |role| timed(role).t7(s(7)).t8(s(8)).linktest(Some(s(9))).linktest_tries(1_u8);
    let mut active = connected(timed(Role::Host));
    active.written(NOW, active.output().len());
    for (mut end, timer, reason) in
        [(active, 6, Reason::T6), (connected(timed(Role::Equipment)), 7, Reason::T7)]
    {
        assert_eq!(end.deadline(), Some(s(timer)));
        end.tick(s(timer));
        assert_eq!(events(&mut end), [Event::Down(reason)]);
    }
    let (mut host, mut tool) = selected(timed(Role::Host), timed(Role::Equipment));
    assert_eq!(host.deadline(), Some(s(9)));
    host.send(NOW, raw("S1F3 W .")).unwrap();
    carry(&mut host, &mut tool);
    host.tick(s(3));
    assert_eq!(failure(&mut host), LinkErrorKind::Timeout);
    tool.receive(NOW, &[0]);
    tool.tick(s(8));
    assert!(events(&mut tool).contains(&Event::Down(Reason::T8)));
}

#[test]
fn secs1() {
    let builder = Builder::new(Role::Host).protocol(Protocol::Secs1).baud(1200_u32);
    let mut host = connected(builder.retries(0_u8).detect_duplicates(true));
    host.send(NOW, raw("S1F3 W .")).unwrap();
    for (sent, answer) in [("05", 4), ("0A 00 02 81 03 80 01 00 00 00 08 01 0F", 0x15)] {
        assert_eq!(host.output(), hex(sent));
        host.written(NOW, hex(sent).len());
        host.receive(NOW, &[answer]);
    }
    let (block, attempts, cause) = (1_u16, 1_u16, SendFailure::Nak);
    assert_eq!(failure(&mut host), LinkErrorKind::Undelivered { block, attempts, cause });
}

#[test]
fn refusals_and_other_errors() {
    use Refusal as R;
    let all = [R::UnknownDevice, R::UnknownStream, R::UnknownFunction, R::IllegalData, R::Timeout];
    assert_eq!(all.map(|it| it.id().to_string()), ["S9F1", "S9F3", "S9F5", "S9F7", "S9F9"]);
    const { assert!(R::TooLong.id().function() == R::TooLong as u8 && MAX_OPEN >= 1024_usize) }
    let error = Item::decode(&[0]).unwrap_err();
    assert_eq!(LinkError::from(error.clone()).kind(), &LinkErrorKind::Body(error));
}

/// The variants that no test here brings about.
const _: fn(RejectReason, AssemblyError, FrameError) = |rejected, blocks, frame| {
    use LinkErrorKind::{
        Blocks, Busy, InboxFull, Lost, Rejected, UnexpectedReply, Usage, WrongDevice,
    };
    use Reason::{
        BadFrame, Io, LooksLikeSecs1, Replaced, SelectRefused, SelectRejected, Separated, Stalled,
    };
    use SendFailure::{Answer, Interrupted, NoAck, NoEot, Noise};
    let _ = [Lost(Separated), Rejected(rejected), Blocks(blocks), Usage(String::new()), Busy];
    let _ = [WrongDevice { expected: 1_u16, found: 2_u16 }, UnexpectedReply, InboxFull];
    let _ = [Io(String::new()), Stalled, Replaced, SelectRefused(1_u8), SelectRejected(rejected)];
    let _ = ([BadFrame(frame), LooksLikeSecs1], [NoEot, NoAck, Answer(1_u8), Interrupted, Noise]);
};
