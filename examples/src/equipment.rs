//! An etcher that takes a recipe and runs it. It is the same over any link.

use secs_runtime::Item;
use secs_runtime::link::{Inbox, Link, LinkError, Refusal, Responder};

use crate::tool::*;

const MODEL: &str = "ETCH-1";
const REVISION: &str = "2.0";

const JOB_STARTED: u16 = 100;
const JOB_REPORT: u32 = 1;

struct Etcher {
    link: Link,
    recipe: Option<S7F3>,
}

/// Serves one host after another, until the link closes.
pub async fn serve(link: Link, mut inbox: Inbox<AnyMessage>) {
    let mut etcher = Etcher { link, recipe: None };
    while let Some(next) = inbox.recv().await {
        let handled = match next {
            Ok((message, responder)) => etcher.handle(message, responder).await,
            // The link has told the host already, in stream 9.
            Err(error) => Err(error),
        };
        handled.unwrap_or_else(|error| eprintln!("equipment: {error}"));
    }
}

impl Etcher {
    async fn handle(&mut self, message: AnyMessage, responder: Responder) -> Result<(), LinkError> {
        let (mdln, softrev) = (MODEL.into(), REVISION.into());
        match message {
            AnyMessage::S1F1(_) => responder.reply(&S1F2::Equipment { mdln, softrev }).await,
            AnyMessage::S1F13(_) => {
                let identity = EquipmentIdentity { mdln, softrev };
                responder.reply(&S1F14::Equipment { commack: Commack::Accepted, identity }).await
            }
            AnyMessage::S2F21(command) => self.command(command, responder).await,
            AnyMessage::S7F3(recipe) => {
                self.recipe = Some(recipe);
                responder.reply(&S7F4 { ackc7: Ackc7::Accepted }).await
            }
            _ => {
                responder.refuse(Refusal::UnknownFunction);
                Ok(())
            }
        }
    }

    async fn command(&self, command: S2F21, responder: Responder) -> Result<(), LinkError> {
        if command.rcmd != "START" {
            return responder.reply(&S2F22 { cmda: Cmda::UnknownCommand }).await;
        }
        let Some(recipe) = &self.recipe else {
            return responder.reply(&S2F22 { cmda: Cmda::NoRecipe }).await;
        };
        responder.reply(&S2F22 { cmda: Cmda::Done }).await?;

        let values = vec![Item::from(recipe.ppid.clone()), Item::from(80.5_f32)];
        let reports = vec![ReportValues { rptid: JOB_REPORT, values }];
        self.link.request(&S6F11 { dataid: 0, ceid: JOB_STARTED, reports }).await.map(drop)
    }
}
