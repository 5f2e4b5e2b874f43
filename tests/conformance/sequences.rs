//! The references' conversations, between two links with generated types, over both protocols.

use std::fmt::Debug;

use secs_runtime::link::{Activity, Inbox, Link, Monitor, Protocol};
use secs_runtime::{Dialect, Item, Message, Request, Role};
use secs_schema::Schema;
use secs_tests::{gem, gem_guide, siplace};

struct End<D> {
    link: Link,
    inbox: Inbox<D>,
}

struct Pair<D> {
    host: End<D>,
    equipment: End<D>,
    /// The host's.
    monitor: Monitor,
}

impl<D: Dialect> Pair<D> {
    async fn new(protocol: Protocol) -> Self {
        let (near, far) = tokio::io::duplex(64);
        let mut host = Link::host().protocol(protocol).dialect();
        let monitor = host.monitor();
        let host = End::new(host.attach(near).unwrap());
        let equipment =
            End::new(Link::equipment().protocol(protocol).dialect().attach(far).unwrap());
        host.link.wait_until_up().await.unwrap();
        Self { host, equipment, monitor }
    }

    /// One transaction, in which each end must get exactly the value that the other gave.
    async fn exchange<M>(&mut self, from: Role, request: M, reply: M::Reply)
    where
        M: Request<Reply: PartialEq + Debug> + PartialEq + Debug,
    {
        let (asker, answerer) = match from {
            Role::Host => (&self.host, &mut self.equipment),
            Role::Equipment => (&self.equipment, &mut self.host),
        };
        let answer = async {
            let (heard, responder) = answerer.inbox.recv().await.unwrap().unwrap();
            assert_eq!(heard.to_raw().unwrap().decode::<M>().unwrap(), request);
            responder.reply(&reply).await.unwrap();
        };
        let (answered, ()) = tokio::join!(asker.link.request(&request), answer);
        assert_eq!(answered.unwrap(), reply);
    }

    async fn host_asks<M>(&mut self, request: M, reply: M::Reply)
    where
        M: Request<Reply: PartialEq + Debug> + PartialEq + Debug,
    {
        self.exchange(Role::Host, request, reply).await;
    }

    /// Every message that crossed, with its sender.
    async fn close(mut self) -> Vec<String> {
        self.host.link.shutdown().await;
        let mut crossed = Vec::new();
        while let Some(activity) = self.monitor.next().await {
            match activity {
                Activity::Sent(sent) => crossed.push(format!("host {}", sent.header().id())),
                Activity::Received(got) => crossed.push(format!("equipment {}", got.header().id())),
                Activity::State(_) => {}
                other => panic!("{other:?}"),
            }
        }
        crossed
    }
}

impl<D> End<D> {
    fn new((link, inbox): (Link, Inbox<D>)) -> Self {
        Self { link, inbox }
    }
}

/// Runs a conversation over each protocol, on a simulated clock, and checks what crossed.
fn converse<D: Dialect>(expected: &[String], conversation: impl AsyncFn(&mut Pair<D>)) {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_time().start_paused(true).build().unwrap().block_on(async {
        for protocol in [Protocol::Secs1, Protocol::Hsms] {
            let mut pair = Pair::new(protocol).await;
            let limit = std::time::Duration::from_secs(600);
            tokio::time::timeout(limit, conversation(&mut pair)).await.unwrap();
            assert_eq!(pair.close().await, expected, "over {protocol}");
        }
    });
}

/// The messages of a sequence, as the dialect's manual draws them.
fn drawn(dialect: &str, name: &str) -> Vec<String> {
    let schema = Schema::load(dialect).unwrap();
    let sequence = schema.model().sequences.iter().find(|sequence| sequence.name == name).unwrap();
    let steps = sequence.steps.iter();
    steps.filter_map(|step| Some(format!("{} {}", step.from, step.message?))).collect()
}

fn in_guide(name: &str, conversation: impl AsyncFn(&mut Pair<gem_guide::AnyMessage>)) {
    converse(&drawn("gem-guide", name), conversation);
}

/// As long as the guide's example, which is 420 blocks of SECS-I.
fn recipe() -> Vec<u8> {
    (0..=255).cycle().take(102_400).collect()
}

#[test]
fn recipe_download() {
    use gem_guide::*;
    in_guide("recipe_download", async |pair| {
        let inquiry = S7F1 { ppid: "RECIPE001".into(), length: 102_400 };
        pair.host_asks(inquiry, S7F2 { ppgnt: Ppgnt::Granted }).await;
        let program = S7F3 { ppid: "RECIPE001".into(), ppbody: recipe() };
        pair.host_asks(program, S7F4 { ackc7: Ackc7::Accepted }).await;
    });
}

#[test]
fn recipe_upload_found_or_not() {
    use gem_guide::*;
    for program in [Some(UnformattedProgram { ppid: "RECIPE001".into(), ppbody: recipe() }), None] {
        in_guide("recipe_upload", async |pair| {
            let reply = S7F6 { program: program.clone() };
            pair.host_asks(S7F5 { ppid: "RECIPE001".into() }, reply).await;
        });
    }
}

#[test]
fn recipe_list_and_delete() {
    use gem_guide::*;
    in_guide("recipe_list_and_delete", async |pair| {
        let ppids = ["RECIPE001", "RECIPE002", "DEFAULT"].map(Into::into).into();
        pair.host_asks(S7F19, S7F20 { ppids }).await;
        let delete = S7F17 { ppids: vec!["RECIPE002".into()] };
        pair.host_asks(delete, S7F18 { ackc7: Ackc7::Accepted }).await;
    });
}

#[test]
fn terminal_display_of_one_line_and_of_several() {
    use gem_guide::*;
    let ackc10 = Ackc10::Accepted;
    in_guide("single_line_display", async |pair| {
        let line = S10F3 { tid: 0, text: "Process completed successfully".into() };
        pair.host_asks(line, S10F4 { ackc10 }).await;
    });
    in_guide("multi_line_display", async |pair| {
        let texts = (1..=20).map(|wafer| format!("Wafer {wafer} is done").into()).collect();
        pair.host_asks(S10F5 { tid: 0, texts }, S10F6 { ackc10 }).await;
    });
}

#[test]
fn operator_input_given_or_not() {
    use gem_guide::*;
    for text in [Some("LOT001"), None] {
        in_guide("operator_input", async |pair| {
            let prompt = S10F7 { tid: 0, text: "Enter lot ID:".into() };
            pair.exchange(Role::Equipment, prompt, S10F8 { text: text.map(Into::into) }).await;
        });
    }
}

#[test]
fn broadcast() {
    use gem_guide::*;
    in_guide("broadcast", async |pair| {
        let notice = S10F9 { text: "*** EMERGENCY SHUTDOWN IN PROGRESS ***".into() };
        pair.host_asks(notice, S10F10 { ackc10: Ackc10::Accepted }).await;
    });
}

#[test]
fn reports_are_defined_linked_enabled_and_sent() {
    use gem::*;
    converse::<AnyMessage>(&drawn("gem", "event_reports"), async |pair| {
        let (drack, lrack, erack) = (Drack::Accepted, Lrack::Accepted, Erack::Accepted);
        pair.host_asks(S2F37 { ceed: false, ceids: vec![] }, S2F38 { erack }).await;
        pair.host_asks(S2F33 { dataid: 1, reports: vec![] }, S2F34 { drack }).await;
        let reports = vec![ReportDefinition { rptid: 100, vids: vec![1, 2] }];
        pair.host_asks(S2F33 { dataid: 2, reports }, S2F34 { drack }).await;
        let links = vec![EventReportLink { ceid: 7, rptids: vec![100] }];
        pair.host_asks(S2F35 { dataid: 3, links }, S2F36 { lrack }).await;
        pair.host_asks(S2F37 { ceed: true, ceids: vec![7] }, S2F38 { erack }).await;

        let values = vec![Item::from("LOT001"), Item::from(25_u8)];
        let event =
            S6F11 { dataid: 4, ceid: 7, reports: vec![ReportValues { rptid: 100, values }] };
        pair.exchange(Role::Equipment, event, S6F12 { ackc6: Ackc6::Accepted }).await;
    });
}

#[test]
fn a_siplace_command_is_answered_only_if_it_has_the_w_bit() {
    use siplace::*;
    let expected = ["host S2F21", "host S2F21", "equipment S2F22"].map(String::from);
    converse::<AnyMessage>(&expected, async |pair| {
        pair.host.link.send(&S2F21 { rcmd: "stop".into() }).await.unwrap();
        let (heard, responder) = pair.equipment.inbox.recv().await.unwrap().unwrap();
        assert_eq!(heard.id(), S2F21::INFO.id());
        responder.reply(&S2F22 { cmda: Cmda::Done }).await.unwrap();
        pair.host_asks(S2F21 { rcmd: "START".into() }, S2F22 { cmda: Cmda::Done }).await;
    });
}
