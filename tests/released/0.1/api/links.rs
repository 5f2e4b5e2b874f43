//! Links on tokio, and their blocking form.

use std::net::SocketAddr;
use std::time::Duration;

use secs_runtime::link::{
    Activity, Inbox, Link, LinkErrorKind, Monitor, Reason, Refusal, Responder, State, StateChanges,
    blocking,
};
use secs_runtime::{Envelope, Role};

use crate::v0_1::generated::{forms, line};
use crate::v0_1::raw;

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const SET: line::S64F1 = line::S64F1 { setpoints: Vec::new() };
const ACK: line::S64F2 = line::S64F2 { zack: line::Verdict::Accepted };

#[tokio::test(start_paused = true)]
async fn on_any_stream() {
    let (near, far) = tokio::io::duplex(1024);
    let tool = Link::equipment().dialect::<line::AnyMessage>().refuse_unknown(true);
    let mut tool = tool.inbox_size(1024_usize);
    let mut monitor: Monitor = tool.monitor();
    let (_tool, mut inbox): (Link, Inbox<line::AnyMessage>) = tool.attach(far).unwrap();
    let (host, _inbox): (Link, Inbox) = Link::host().attach(near).unwrap();
    let mut states: StateChanges = host.states();
    assert_eq!((host.role(), host.local_addr()), (Role::Host, None));

    // Spawning also shows that each future is `Send`.
    let tool = tokio::spawn(async move {
        let (message, responder): (_, Responder) = inbox.recv().await.unwrap().unwrap();
        assert_eq!((message, responder.header().wait()), (line::AnyMessage::S64F1(SET), true));
        responder.reply(&ACK).await.unwrap();
        inbox.recv().await.unwrap().unwrap().1.reply_raw(raw("S64F2 <B 64> .")).await.unwrap();
        inbox.recv().await.unwrap().unwrap().1.refuse(Refusal::IllegalData);
        assert!(!inbox.recv().await.unwrap().unwrap().1.header().wait());
        let unknown = inbox.recv().await.unwrap().unwrap_err();
        assert_eq!(unknown.kind(), &LinkErrorKind::UnknownMessage);
        assert!(inbox.recv().await.is_none());
    });
    let host = tokio::spawn(async move {
        host.wait_until_up().await.unwrap();
        assert_eq!((host.state(), host.request(&SET).await), (State::Up, Ok(ACK)));
        let reply: Envelope = host.request_raw(raw("S64F1 <L> .")).await.unwrap();
        assert_eq!(reply.into_message(), raw("S64F2 <B 64> ."));
        let refused = host.request(&SET).await.unwrap_err();
        assert_eq!(refused.kind(), &LinkErrorKind::Refused(Refusal::IllegalData));
        assert_eq!(host.send(&line::S64F7 { counts: vec![1] }).await, Ok(()));
        assert_eq!(host.send_raw(raw("S1F1 .")).await, Ok(()));
        tokio::time::sleep(Duration::from_secs(1)).await;
        host.shutdown().await;
        assert_eq!(host.state(), State::Closed(Reason::Shutdown));
    });
    tokio::time::timeout(PATIENCE, async { tokio::try_join!(tool, host) }).await.unwrap().unwrap();

    assert_eq!(
        [states.next().await, states.next().await],
        [Some(State::Starting), Some(State::Up)]
    );
    let mut seen = Vec::new();
    while let Some(activity) = monitor.next().await {
        seen.push(match activity {
            Activity::Received(envelope) => format!("< {}", envelope.header().id()),
            Activity::Sent(envelope) => format!("> {}", envelope.header().id()),
            Activity::Problem(error) => format!("! {}", error.header().unwrap().id()),
            Activity::State(State::Down(Reason::Stalled)) | Activity::Missed(0_usize..) => panic!(),
            _ => continue,
        });
        if seen.last().unwrap() == "! S1F1" {
            break;
        }
    }
    assert!(seen.starts_with(&["< S64F1".into(), "> S64F2".into()]) && seen.len() == 9, "{seen:?}");
}

#[test]
fn blocking_on_tcp() {
    let mut builder = Link::equipment();
    let mut monitor = builder.monitor();
    let (tool, mut inbox): (blocking::Link, blocking::Inbox) =
        blocking::open(|| builder.listen("127.0.0.1:0")).unwrap();
    let address: SocketAddr = tool.local_addr().unwrap();
    let host = std::thread::spawn(move || {
        let (host, _inbox) = blocking::open(|| Link::host().connect(address)).unwrap();
        host.wait_until_up(PATIENCE).unwrap();
        assert_eq!((host.send(&forms::Ping), host.send_raw(raw("S1F1 ."))), (Ok(()), Ok(())));
        assert_eq!((host.state(), host.request(&SET)), (State::Up, Ok(ACK)));
        assert_eq!(host.request_raw(raw("S1F1 .")).unwrap().into_message(), raw("S1F2 ."));
        let refused = host.request(&SET).unwrap_err();
        assert_eq!(refused.kind(), &LinkErrorKind::Refused(Refusal::UnknownStream));
    });
    let mut next = || inbox.recv_timeout(PATIENCE).unwrap().unwrap();
    assert_eq!([next().0, next().0], [raw("S64F1 ."), raw("S1F1 .")]);
    let responder: blocking::Responder = next().1;
    assert!(responder.header().wait());
    responder.reply(&ACK).unwrap();
    next().1.reply_raw(raw("S1F2 .")).unwrap();
    next().1.refuse(Refusal::UnknownStream);
    host.join().unwrap();
    tool.shutdown();
    assert!(inbox.recv().is_none());
    assert!(
        std::iter::from_fn(|| monitor.blocking_next()).any(|it| it == Activity::State(State::Up))
    );
}

#[test]
fn a_serial_port_opens_at_once() {
    let missing = concat!(env!("CARGO_TARGET_TMPDIR"), "/no-such-port");
    let error: std::io::Error = blocking::open(|| Link::host().serial(missing)).unwrap_err();
    assert!(error.to_string().contains(missing));
}
