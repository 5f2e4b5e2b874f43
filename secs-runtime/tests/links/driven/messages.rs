//! Requests, replies, refusals, states and shutdown.

use secs_runtime::link::{Activity, Link, LinkErrorKind, Protocol, Reason, Refusal, State};
use tokio::io::{AsyncReadExt, AsyncWriteExt, duplex};
use tokio::time::{Instant, advance, sleep, timeout};

use super::dialect::{AnyMessage, Bell, Ping, Pong};
use super::{PROTOCOLS, Peer, pair, scripted};
use crate::support::{hex, message, seconds};

#[tokio::test(start_paused = true)]
async fn a_request_gives_its_reply_type() {
    for protocol in PROTOCOLS {
        let typed = Link::equipment().dialect::<AnyMessage>();
        let ((host, _), (_, mut inbox)) = pair(protocol, Link::host(), typed).await;
        tokio::spawn(async move {
            let (message, responder) = inbox.recv().await.unwrap().unwrap();
            assert_eq!((message, responder.header().wait()), (AnyMessage::Ping(Ping), true));
            responder.reply(&Pong).await.unwrap();
        });
        let request = tokio::spawn(async move { host.request(&Ping).await });
        assert_eq!(request.await.unwrap(), Ok(Pong));
    }
}

#[tokio::test(start_paused = true)]
async fn send_clears_the_w_bit_and_follows_the_schema() {
    let ((host, mut inbox), (equipment, _)) =
        pair(PROTOCOLS[0], Link::host(), Link::equipment()).await;
    equipment.send(&Bell).await.unwrap();
    assert_eq!(inbox.recv().await.unwrap().unwrap().0, message("S64F3", []));
    for (result, why) in [
        (host.send(&Ping).await, "S64F1 requires a reply: use `request`"),
        (host.send(&Bell).await, "this S64F3 is not for the host to send"),
        (equipment.send(&Pong).await, "S64F2 is a reply: use a `Responder`"),
    ] {
        assert_eq!(result.unwrap_err().to_string(), why);
    }
}

#[tokio::test(start_paused = true)]
async fn several_requests_are_open_and_answered_in_any_order() {
    for protocol in PROTOCOLS {
        let ((host, _), (_, mut inbox)) = pair(protocol, Link::host(), Link::equipment()).await;
        let ask = async |byte| host.request_raw(message("S2F25", [byte; 600])).await.unwrap();
        let echo = async {
            let (first, second) = (inbox.recv().await.unwrap(), inbox.recv().await.unwrap());
            for (request, responder) in [second.unwrap(), first.unwrap()] {
                responder.reply_raw(message("S2F26", request.into_body())).await.unwrap();
            }
        };
        let (ones, twos, ()) = tokio::join!(ask(1), ask(2), echo);
        assert_eq!([ones.message().body(), twos.message().body()], [[1; 600], [2; 600]]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_dropped_requests_reply_is_reported_and_the_link_goes_on() {
    let (host, mut inbox, mut peer) = scripted(Link::host()).await;
    timeout(seconds(1.0), host.request(&Ping)).await.unwrap_err();
    peer.expect("00 00 00 0A 00 01 C0 01 00 00 00 00 00 01").await;
    peer.say("00 00 00 0A 00 01 40 02 00 00 00 00 00 01").await;
    assert_eq!(inbox.recv().await.unwrap().unwrap_err().kind(), &LinkErrorKind::UnexpectedReply);
    assert_eq!(host.state(), State::Up);
}

#[tokio::test(start_paused = true)]
async fn a_request_made_on_seeing_the_link_come_up_gets_its_reply() {
    let (near, far) = duplex(64);
    let (host, _) = Link::host().attach(near).unwrap();
    let (_, mut inbox) = Link::equipment().attach(far).unwrap();
    tokio::spawn(async move {
        let (_, responder) = inbox.recv().await.unwrap().unwrap();
        responder.reply_raw(message("S1F18", hex("21 01 00"))).await
    });
    let mut states = host.states();
    assert_eq!([states.next().await, states.next().await], [State::Starting, State::Up].map(Some));
    let reply = host.request_raw(message("S1F17", [])).await.unwrap();
    assert_eq!(reply.into_message(), message("S1F18", hex("21 01 00")));
}

#[tokio::test(start_paused = true)]
async fn a_handler_that_fails_sends_function_zero() {
    let (equipment, mut inbox, mut peer) = scripted(Link::equipment()).await;
    for wrong_reply in [false, true] {
        peer.say("00 00 00 0A 00 01 82 29 00 00 00 00 00 0C").await;
        let (_, responder) = inbox.recv().await.unwrap().unwrap();
        if wrong_reply {
            let error = responder.reply(&Pong).await.unwrap_err();
            assert_eq!(error.to_string(), "S64F2 does not answer S2F41");
        } else {
            drop(responder);
        }
        peer.expect("00 00 00 0A 00 01 02 00 00 00 00 00 00 0C").await;
    }
    assert_eq!(equipment.state(), State::Up);
}

#[tokio::test(start_paused = true)]
async fn equipment_refuses_what_its_dialect_cannot_take() {
    for protocol in PROTOCOLS {
        let typed = Link::equipment().dialect::<AnyMessage>();
        let ((host, _), (_, mut inbox)) = pair(protocol, Link::host(), typed).await;
        for (request, refusal) in [
            (message("S99F1 W", []), Refusal::UnknownStream),
            (message("S64F5 W", []), Refusal::UnknownFunction),
            (message("S64F3 W", []), Refusal::UnknownFunction),
            (message("S64F1 W", [0xFF]), Refusal::IllegalData),
        ] {
            let (reply, seen) = tokio::join!(host.request_raw(request.clone()), inbox.recv());
            assert_eq!(reply.unwrap_err().kind(), &LinkErrorKind::Refused(refusal));
            assert_eq!(seen.unwrap().unwrap_err().received().unwrap().message(), &request);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_host_gets_unknown_messages_raw_and_aborts_bad_ones() {
    let (_, mut inbox, mut peer) = scripted(Link::host().dialect::<AnyMessage>()).await;
    peer.say("00 00 00 0A 00 01 63 01 00 00 00 00 00 01").await;
    assert_eq!(inbox.recv().await.unwrap().unwrap().0, AnyMessage::Unknown(message("S99F1", [])));
    peer.say("00 00 00 0B 00 01 C0 03 00 00 00 00 00 02 FF").await;
    assert!(matches!(inbox.recv().await.unwrap().unwrap_err().kind(), LinkErrorKind::Body(_)));
    peer.expect("00 00 00 0A 00 01 40 00 00 00 00 00 00 02").await;
}

#[tokio::test(start_paused = true)]
async fn a_reply_that_does_not_decode_comes_back_in_the_error() {
    let (host, _inbox, mut peer) = scripted(Link::host()).await;
    let answer = peer.say("00 00 00 0C 00 01 40 02 00 00 00 00 00 01 01 00");
    let error = tokio::join!(host.request(&Ping), answer).0.unwrap_err();
    assert!(matches!(error.kind(), LinkErrorKind::Body(_)));
    assert_eq!(error.received().unwrap().message().body(), [1, 0]);
    let text = error.to_string();
    assert!(text.starts_with("S64F2 (device 1, system 0x00000001) at byte 0: expected "), "{text}");
}

#[tokio::test(start_paused = true)]
async fn without_an_inbox_primaries_are_aborted() {
    let ((host, _), (_equipment, _)) = pair(PROTOCOLS[0], Link::host(), Link::equipment()).await;
    assert_eq!(host.request(&Ping).await.unwrap_err().kind(), &LinkErrorKind::Aborted);
}

#[tokio::test(start_paused = true)]
async fn t3_runs_out_on_time_though_a_later_alarm_was_set() {
    let (host, _inbox, _peer) = scripted(Link::host().t3(seconds(2.0))).await;
    tokio::time::sleep(seconds(11.0)).await;
    let start = Instant::now();
    assert_eq!(host.request(&Ping).await.unwrap_err().kind(), &LinkErrorKind::Timeout);
    assert_eq!(start.elapsed(), seconds(2.0));
}

/// After a suspension tokio rings its timers first, and hears of waiting input a moment later.
#[tokio::test(start_paused = true)]
async fn a_reply_that_waited_through_a_suspension_counts() {
    for replied in [true, false] {
        let (host, _inbox, mut peer) = scripted(Link::host()).await;
        let request = tokio::spawn(async move { host.request(&Ping).await });
        peer.expect("00 00 00 0A 00 01 C0 01 00 00 00 00 00 01").await;
        advance(seconds(46.0)).await;
        sleep(seconds(0.001)).await;
        if replied {
            peer.say("00 00 00 0A 00 01 40 02 00 00 00 00 00 01").await;
        }
        let result = request.await.unwrap().map_err(|error| error.kind().clone());
        assert_eq!(result, if replied { Ok(Pong) } else { Err(LinkErrorKind::Timeout) });
    }
}

#[tokio::test(start_paused = true)]
async fn system_bytes_start_high_and_at_random() {
    let mut firsts = std::collections::BTreeSet::new();
    for _ in 0..20 {
        let (near, mut far) = duplex(64);
        let _link = Link::host().attach(near).unwrap();
        let mut select = [0; 14];
        far.read_exact(&mut select).await.unwrap();
        firsts.insert(i32::from_be_bytes(*select.last_chunk().unwrap()));
    }
    assert!(firsts.len() > 10 && firsts.iter().all(|&first| first > 1_000_000_000), "{firsts:?}");
}

#[tokio::test(start_paused = true)]
async fn a_duplicate_block_goes_to_the_monitor_and_not_to_the_inbox() {
    let (near, far) = duplex(64);
    let mut settings = Link::equipment().protocol(Protocol::Secs1).device(1);
    let mut monitor = settings.monitor();
    let ((equipment, mut inbox), mut peer) = (settings.attach(near).unwrap(), Peer(far));
    for _ in 0..2 {
        peer.say(&format!("05 {}", crate::secs1::S1F1_FROM_HOST)).await;
        peer.expect("04 06").await;
    }
    peer.0.shutdown().await.unwrap();
    equipment.shutdown().await;
    assert!(inbox.recv().await.unwrap().is_ok() && inbox.recv().await.is_none());
    let mut problems = Vec::new();
    while let Some(activity) = monitor.next().await {
        if let Activity::Problem(error) = activity {
            problems.push((error.kind().clone(), error.header().unwrap().system()));
        }
    }
    assert_eq!(problems, [(LinkErrorKind::Duplicate, 1)]);
}

#[tokio::test(start_paused = true)]
async fn the_monitor_sees_both_directions_and_the_links_own_messages() {
    let mut settings = Link::equipment();
    let mut monitor = settings.monitor();
    let (equipment, mut inbox, mut peer) = scripted(settings).await;
    peer.say("00 00 00 0A 00 01 81 01 00 00 00 00 00 07").await;
    peer.say("00 00 00 0A 00 01 82 29 00 00 00 00 00 08").await;
    drop(inbox.recv().await);
    inbox.recv().await.unwrap().unwrap().1.refuse(Refusal::IllegalData);
    equipment.shutdown().await;

    let mut seen = Vec::new();
    while let Some(activity) = monitor.next().await {
        seen.push(match activity {
            Activity::State(state) => state.to_string(),
            Activity::Sent(sent) => format!("> {}", sent.header().id()),
            Activity::Received(received) => format!("< {}", received.header().id()),
            other => panic!("{other:?}"),
        });
    }
    let closed = "closed: the link was shut down";
    assert_eq!(seen, ["up", "< S1F1", "< S2F41", "> S1F0", "> S9F7", closed]);
}

#[tokio::test(start_paused = true)]
async fn shutdown_finishes_what_is_queued() {
    for protocol in PROTOCOLS {
        let ((host, _), (_, mut inbox)) = pair(protocol, Link::host(), Link::equipment()).await;
        let recipe = message("S7F3", vec![7; 100_000]);
        let (sent, ()) = tokio::join!(host.send_raw(recipe.clone()), host.shutdown());
        assert_eq!((sent, host.state()), (Ok(()), State::Closed(Reason::Shutdown)));
        assert!(inbox.recv().await.unwrap().unwrap().0 == recipe);
        assert!(inbox.recv().await.is_none());
        let error = host.wait_until_up().await.unwrap_err();
        assert_eq!(error.kind(), &LinkErrorKind::NotUp(Some(Reason::Shutdown)));
    }
}

#[tokio::test(start_paused = true)]
async fn dropping_every_handle_separates() {
    let (_, _, mut peer) = scripted(Link::host()).await;
    peer.expect("00 00 00 0A FF FF 00 00 00 09 00 00 00 01").await;
    peer.expect_end().await;
}
