//! Connecting, listening and reconnecting, on loopback.

use std::io::ErrorKind;
use std::pin::pin;

use secs_runtime::link::{Link, LinkErrorKind, Reason, State, blocking};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::Instant;

use super::dialect::{AnyMessage, Bell, Ping, Pong};
use super::{PROTOCOLS, Peer};
use crate::support::{SELECT_REQ, control, message, seconds};

const ANY_PORT: &str = "127.0.0.1:0";
const S1F1: &str = "00 00 00 0A 00 00 81 01 00 00 00 00 00 05";

async fn call(link: &Link) -> Peer<TcpStream> {
    Peer(TcpStream::connect(link.local_addr().unwrap()).await.unwrap())
}

#[tokio::test]
async fn a_listener_serves_one_peer_after_another() {
    for protocol in PROTOCOLS {
        let (equipment, mut inbox) = Link::equipment().protocol(protocol).listen(ANY_PORT).unwrap();
        tokio::spawn(async move {
            while let Some(Ok((_, responder))) = inbox.recv().await {
                responder.reply(&Pong).await.unwrap();
            }
        });
        for _ in 0..3 {
            let address = equipment.local_addr().unwrap();
            let (host, _) = Link::host().protocol(protocol).connect(address).unwrap();
            host.wait_until_up().await.unwrap();
            assert_eq!(host.request(&Ping).await, Ok(Pong));
            host.shutdown().await;
        }
    }
}

#[tokio::test]
async fn losing_tcp_changes_the_state_once_and_fails_the_open_request() {
    let (equipment, _inbox) = Link::equipment().first_system(1).listen(ANY_PORT).unwrap();
    let mut peer = call(&equipment).await.selected().await;
    let mut states = equipment.states();
    let hang_up = async move { peer.expect("00 00 00 0A 00 00 81 01 00 00 00 00 00 01").await };
    let (reply, ()) = tokio::join!(equipment.request_raw(message("S1F1", [])), hang_up);
    assert_eq!(reply.unwrap_err().kind(), &LinkErrorKind::Lost(Reason::PeerClosed));
    equipment.shutdown().await;
    for state in [State::Up, State::Down(Reason::PeerClosed), State::Closed(Reason::Shutdown)] {
        assert_eq!(states.next().await, Some(state));
    }
    assert_eq!(states.next().await, None);
}

#[tokio::test]
async fn a_second_peer_is_refused_and_the_first_goes_on_through_restarts() {
    let mut address = ANY_PORT.parse().unwrap();
    for _ in 0..3 {
        let (equipment, mut inbox) = Link::equipment().first_system(1).listen(address).unwrap();
        address = equipment.local_addr().unwrap();
        let mut first = call(&equipment).await.selected().await;
        let mut second = call(&equipment).await;
        second.say(SELECT_REQ).await;
        second.expect("00 00 00 0A FF FF 00 01 00 02 00 00 00 70").await;
        second.expect_end().await;

        first.say(S1F1).await;
        drop(inbox.recv().await);
        first.expect("00 00 00 0A 00 00 01 00 00 00 00 00 00 05").await;
        let leave = async move { first.expect("00 00 00 0A FF FF 00 00 00 09 00 00 00 01").await };
        tokio::join!(equipment.shutdown(), leave);
    }
}

#[tokio::test]
async fn a_peer_that_never_selects_does_not_keep_another_out() {
    let (equipment, _inbox) = Link::equipment().listen(ANY_PORT).unwrap();
    let mut silent = call(&equipment).await;
    let _selected = call(&equipment).await.selected().await;
    silent.expect_end().await;
    assert_eq!(equipment.state(), State::Up);
}

#[tokio::test]
async fn a_reply_never_goes_to_a_later_connection() {
    let (equipment, mut inbox) = Link::equipment().listen(ANY_PORT).unwrap();
    call(&equipment).await.selected().await.say(S1F1).await;
    let (_, responder) = inbox.recv().await.unwrap().unwrap();
    let mut states = equipment.states();
    while states.next().await == Some(State::Up) {}
    let _later = call(&equipment).await.selected().await;
    let error = responder.reply_raw(message("S1F2", [])).await.unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::Lost(Reason::PeerClosed));
}

#[tokio::test]
async fn a_refusal_of_a_reply_never_goes_to_a_later_connection() {
    let (equipment, _inbox) = Link::equipment().first_system(1).listen(ANY_PORT).unwrap();
    let mut first = call(&equipment).await.selected().await;
    let mut request = pin!(equipment.request(&Bell));
    tokio::select! {
        _ = &mut request => panic!("nothing has answered"),
        () = first.expect("00 00 00 0A 00 00 C0 03 00 00 00 00 00 01") => {}
    }
    first.say("00 00 00 0B 00 00 40 04 00 00 00 00 00 01 FF").await;
    drop(first);
    let mut states = equipment.states();
    while states.next().await == Some(State::Up) {}

    let mut later = call(&equipment).await.selected().await;
    assert!(matches!(request.await.unwrap_err().kind(), LinkErrorKind::Body(_)));
    later.say(&control(5, 9)).await;
    later.expect(&control(6, 9)).await;
}

/// A paused clock jumps while a socket is busy, and would pass this with no pause at all. A slow
/// machine can only lengthen the gaps.
#[tokio::test]
async fn attempts_to_connect_are_t5_apart() {
    let mock = TcpListener::bind(ANY_PORT).await.unwrap();
    let start = Instant::now();
    let t5 = seconds(0.02);
    let _link = Link::host().t5(t5).connect(mock.local_addr().unwrap()).unwrap();
    for earlier_attempts in 0..7 {
        drop(mock.accept().await.unwrap());
        assert!(start.elapsed() >= t5 * earlier_attempts);
    }
}

#[tokio::test]
async fn a_link_that_cannot_start_says_why() {
    let (equipment, _) = Link::equipment().listen(ANY_PORT).unwrap();
    let address = equipment.local_addr().unwrap();
    assert_eq!(Link::equipment().listen(address).unwrap_err().kind(), ErrorKind::AddrInUse);
    let error = Link::host().connect("127.0.0.1").unwrap_err();
    assert_eq!(error.to_string(), r#"expected HOST:PORT, found "127.0.0.1""#);

    equipment.shutdown().await;
    let (host, _) = Link::host().connect(address).unwrap();
    let mut states = host.states();
    assert_eq!(states.next().await, Some(State::Starting));
    let down = states.next().await.unwrap().to_string();
    assert!(down.starts_with(&format!("down: cannot connect to {address}: ")), "{down}");
}

#[test]
fn blocking_links_need_no_runtime() {
    let listen = || Link::equipment().dialect::<AnyMessage>().listen(ANY_PORT);
    let (equipment, mut inbox) = blocking::open(listen).unwrap();
    assert!(inbox.recv_timeout(seconds(0.0)).is_none());
    let error = equipment.wait_until_up(seconds(0.0)).unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::NotUp(None));
    let server = std::thread::spawn(move || {
        let (message, responder) = inbox.recv().unwrap().unwrap();
        responder.reply(&Pong).unwrap();
        (message, inbox.recv().is_none())
    });

    let (host, _) =
        blocking::open(|| Link::host().connect(equipment.local_addr().unwrap())).unwrap();
    host.wait_until_up(seconds(60.0)).unwrap();
    assert_eq!(host.request(&Ping), Ok(Pong));
    equipment.shutdown();
    assert_eq!(server.join().unwrap(), (AnyMessage::Ping(Ping), true));
}
