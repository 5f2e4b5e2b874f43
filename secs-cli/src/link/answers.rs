//! Answers the peer's primaries from `--replies` and the schema.

use std::path::Path;

use secs_runtime::link::Inbox;
use secs_traffic::answer::{Answerer, Fallback, Policy};

use super::arguments::LinkArgs;
use super::script::{Purpose, Script};
use crate::exit::Result;
use crate::terminal;

pub fn answerer(
    script: &Script,
    link: &LinkArgs,
    replies: Option<&Path>,
    fallback: Fallback,
) -> Result<Answerer> {
    let config = link.config();
    let policy = Policy {
        role: script.role(),
        fallback,
        unchecked: script.is_unchecked(),
        always_reply: config.always_reply,
        refuse_unknown: config.refuse_unknown.unwrap_or(true),
    };
    let mut answerer = Answerer::new(script.schema().clone(), policy);
    if replies.is_some() {
        for recorded in script.open(replies, Purpose::Replies)?.all_or_nothing()? {
            answerer.give(recorded.message);
        }
    }
    Ok(answerer)
}

/// Answers until the link closes. An answer that has begun goes out even if this is dropped.
pub async fn serve(answerer: &mut Answerer, inbox: &mut Inbox) {
    while let Some(next) = inbox.recv().await {
        // The transcript shows what could not be used.
        let Ok((primary, responder)) = next else { continue };
        match answerer.answer(&primary) {
            Ok(Some(reply)) => {
                responder.reply_raw(reply).await.unwrap_or_else(terminal::warning);
            }
            // If the peer waits, this sends function 0.
            Ok(None) => drop(responder),
            Err(refusal) => responder.refuse(refusal),
        }
    }
}
