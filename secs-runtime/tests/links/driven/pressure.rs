//! Full inboxes, floods, and peers that stop reading.

use secs_runtime::link::{
    Activity, Builder, Link, LinkErrorKind, MAX_OPEN, Protocol, Reason, State,
};
use tokio::io::AsyncWriteExt;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep, timeout};

use super::dialect::{Ping, Pong};
use super::{PROTOCOLS, pair, scripted};
use crate::support::{hex, message, seconds};

#[tokio::test(start_paused = true)]
async fn a_flood_waits_for_a_full_inbox_and_none_of_it_is_lost() {
    let (host, mut inbox, mut peer) = scripted(Link::host().inbox_size(500)).await;
    let frame =
        |system: u32| [hex("00 00 00 0A 00 01 05 01 00 00"), system.to_be_bytes().into()].concat();
    let flood: Vec<u8> = (0..5000).flat_map(frame).collect();
    let flood = tokio::spawn(async move { peer.0.write_all(&flood).await.map(|()| peer) });
    sleep(seconds(1000.0)).await;
    assert!(!flood.is_finished());
    assert_eq!(host.state(), State::Up);
    for system in 0..5000 {
        assert_eq!(inbox.recv().await.unwrap().unwrap().1.header().system(), system);
    }
}

#[tokio::test(start_paused = true)]
async fn an_hour_of_unread_events_does_not_cost_the_link() {
    let ((_host, _unread), (equipment, _)) =
        pair(Protocol::Hsms, Link::host(), Link::equipment()).await;
    for _ in 0..3600 {
        equipment.send_raw(message("S6F11", [0; 500])).await.unwrap();
        sleep(seconds(1.0)).await;
    }
    sleep(seconds(100.0)).await;
    assert_eq!(equipment.state(), State::Up);
}

#[tokio::test(start_paused = true)]
async fn a_full_inbox_does_not_hold_up_a_reply() {
    for protocol in PROTOCOLS {
        let ((host, mut events), (equipment, mut inbox)) =
            pair(protocol, Link::host().inbox_size(500), Link::equipment()).await;
        tokio::spawn(async move {
            for number in 0..200 {
                equipment.send_raw(message("S6F11", [number; 100])).await.unwrap();
            }
            inbox.recv().await.unwrap().unwrap().1.reply(&Pong).await.unwrap();
        });
        sleep(seconds(1.0)).await;
        let start = Instant::now();
        assert_eq!(host.request(&Ping).await, Ok(Pong));
        assert_eq!(start.elapsed(), seconds(0.0));
        for number in 0..200 {
            assert_eq!(events.recv().await.unwrap().unwrap().0.body(), [number; 100]);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn past_the_inboxs_reserve_a_request_blames_the_inbox() {
    let ((host, _unread), (equipment, _inbox)) =
        pair(Protocol::Hsms, Link::host(), Link::equipment()).await;
    let flood = async {
        let mut sent = 0;
        while equipment.send_raw(message("S6F11", vec![0; 1 << 20])).await.is_ok() {
            sent += 1;
        }
        sent
    };
    let request = async {
        sleep(seconds(1.0)).await;
        host.request(&Ping).await
    };
    let (reply, sent) = tokio::join!(request, flood);
    assert_eq!(reply.unwrap_err().kind(), &LinkErrorKind::InboxFull);
    assert_eq!(sent, 32);
}

#[tokio::test(start_paused = true)]
async fn over_secs1_a_full_inbox_acknowledges_nothing() {
    let ((_host, mut events), (equipment, _)) =
        pair(Protocol::Secs1, Link::host().inbox_size(1), Link::equipment()).await;
    equipment.send_raw(message("S6F11", [1])).await.unwrap();
    let error = equipment.send_raw(message("S6F11", [2])).await.unwrap_err();
    assert!(matches!(error.kind(), LinkErrorKind::Undelivered { .. }));
    assert_eq!(events.recv().await.unwrap().unwrap().0.body(), [1]);
    assert!(timeout(seconds(100.0), events.recv()).await.is_err());
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_stops_reading_holds_up_sends_and_is_then_dropped() {
    let (host, _inbox, _peer) = scripted(Link::host()).await;
    let start = Instant::now();
    let error = host.send_raw(message("S7F3", vec![0; 10_000])).await.unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::Lost(Reason::Stalled));
    assert_eq!(start.elapsed(), seconds(45.0));
}

/// Each end sends `count` messages at once, and answers the other's in a plain receive loop.
async fn crossfire(count: usize, size: usize, wait: fn(usize) -> bool) {
    let settings = |settings: Builder| settings.inbox_size(1 << 20);
    let (host, equipment) =
        pair(Protocol::Hsms, settings(Link::host()), settings(Link::equipment())).await;
    let (start, mut sends) = (Instant::now(), JoinSet::new());
    for (link, mut inbox) in [host, equipment] {
        for number in 0..count {
            let (link, message) = (link.clone(), message("S2F25", vec![0; size]));
            sends.spawn(async move {
                if wait(number) {
                    link.request_raw(message).await.map(drop)
                } else {
                    link.send_raw(message).await
                }
            });
        }
        tokio::spawn(async move {
            while let Some(Ok((request, responder))) = inbox.recv().await {
                responder.reply_raw(message("S2F26", request.into_body())).await.unwrap();
            }
        });
    }
    assert_eq!(sends.join_all().await.into_iter().find(Result::is_err), None);
    assert_eq!(start.elapsed(), seconds(0.0));
}

#[tokio::test(start_paused = true)]
async fn both_ends_may_ask_for_more_than_can_be_open() {
    crossfire(3 * MAX_OPEN, 50, |_| true).await;
}

#[tokio::test(start_paused = true)]
async fn two_ends_that_fill_each_others_inboxes_do_not_lock_up() {
    crossfire(1000, 64 << 10, |_| true).await;
    crossfire(4, 20 << 20, |_| true).await;
    crossfire(60, 1 << 20, |number| number % 20 == 0).await;
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_only_asks_and_never_reads_cannot_pile_up_replies() {
    let (_link, mut inbox, mut peer) = scripted(Link::equipment().inbox_size(500)).await;
    let flood = hex("00 00 00 0A 00 01 87 05 00 00 00 00 00 01").repeat(100);
    peer.0.write_all(&flood).await.unwrap();
    let (_, responder) = inbox.recv().await.unwrap().unwrap();
    let error = responder.reply_raw(message("S7F6", vec![0; 10_000])).await.unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::Lost(Reason::Stalled));
}

#[tokio::test(start_paused = true)]
async fn a_monitor_that_falls_behind_says_how_much_it_missed() {
    let mut settings = Link::host();
    let mut monitor = settings.monitor();
    let ((host, _), (_equipment, _)) = pair(Protocol::Hsms, settings, Link::equipment()).await;
    for _ in 0..10 {
        host.send_raw(message("S7F3", vec![0; 4 << 20])).await.unwrap();
    }
    host.shutdown().await;
    let mut last = None;
    while let Some(activity) = monitor.next().await {
        last = Some(activity);
    }
    // Two messages, and the last state.
    assert_eq!(last, Some(Activity::Missed(3)));
}
