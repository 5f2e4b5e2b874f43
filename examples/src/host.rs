//! A host that gives the etcher a recipe and starts it. It is the same over any link.

use std::fmt::Debug;
use std::time::Duration;

use secs_runtime::link::{Inbox, Link};
use secs_runtime::{Code, Item, Message};
use tokio::sync::mpsc;
use tokio::time::timeout;

use crate::Result;
use crate::tool::*;

const PATIENCE: Duration = Duration::from_secs(10);

/// Runs one job, and prints each step.
pub async fn run(link: &Link, inbox: Inbox<AnyMessage>) -> Result {
    let (events, mut reported) = mpsc::channel(16);
    tokio::spawn(listen(inbox, events));
    // The link keeps trying for as long as it is open, so the limit is ours to set.
    let up = timeout(PATIENCE, link.wait_until_up()).await;
    up.map_err(|_| format!("the link is {}", link.state()))??;

    let (S1F14::Equipment { commack, .. } | S1F14::Host { commack }) =
        link.request(&S1F13::Host).await?;
    step::<S1F13>("connect", &commack);

    // Over SECS-I this takes five blocks.
    let recipe = S7F3 { ppid: "OXIDE-7".into(), ppbody: Item::binary([0x2A; 1000]) };
    let S7F4 { ackc7 } = link.request(&recipe).await?;
    step::<S7F3>("1000-byte recipe", &ackc7);

    for command in ["PURGE", "START"] {
        let S2F22 { cmda } = link.request(&S2F21 { rcmd: command.into() }).await?;
        step::<S2F21>(command, &cmda);
        if cmda.is_success() {
            let event = timeout(PATIENCE, reported.recv()).await.ok().flatten();
            let S6F11 { ceid, reports, .. } = event.ok_or("the tool reported no event")?;
            let values = Item::list(reports.into_iter().flat_map(|report| report.values));
            step::<S6F11>(&format!("event {ceid}"), &format_args!("{values}"));
        }
    }
    Ok(())
}

/// Answers what the tool sends by itself, and passes its events on.
async fn listen(mut inbox: Inbox<AnyMessage>, events: mpsc::Sender<S6F11>) {
    while let Some(next) = inbox.recv().await {
        let answered = match next {
            Ok((AnyMessage::S1F13(_), responder)) => {
                responder.reply(&S1F14::Host { commack: Commack::Accepted }).await
            }
            Ok((AnyMessage::S6F11(event), responder)) => {
                let answered = responder.reply(&S6F12 { ackc6: Ackc6::Accepted }).await;
                events.send(event).await.ok();
                answered
            }
            // Dropping the responder answers with function 0.
            Ok(_) => Ok(()),
            Err(error) => Err(error),
        };
        answered.unwrap_or_else(|error| eprintln!("host: {error}"));
    }
}

fn step<M: Message>(what: &str, outcome: &dyn Debug) {
    println!("  {:5} {what:17} {outcome:?}", M::INFO.id().to_string());
}
