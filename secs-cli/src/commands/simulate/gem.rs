//! The simulator as GEM equipment.

use secs_gem::equipment::Requests;
use secs_gem::{Equipment, Request};
use secs_runtime::dictionary::Untyped;
use secs_runtime::{MessageId, RawMessage};
use secs_traffic::answer::Answerer;

use super::Args;
use super::script::Playlist;
use crate::exit::Result;
use crate::link::{self, Open, Session, Transcript};
use crate::terminal;

pub fn run(
    args: &Args,
    dictionary: Untyped,
    mut answers: Answerer,
    transcript: Transcript,
) -> Result<()> {
    let playlist =
        args.script.as_deref().map(|path| Playlist::open(path, &dictionary)).transpose()?;
    let primaries = (0..=127).flat_map(|stream| {
        (1..=255).step_by(2).map(move |function| MessageId::new(stream, function))
    });
    let builder = Equipment::new(dictionary)
        .simulated()
        .intercept(primaries.filter(|id| answers.is_given(*id)));
    let builder = args.state.iter().fold(builder, |builder, folder| builder.state(folder));
    let start = |open: Open<'_>| Ok(builder.start(open)?);
    link::run(
        &args.link,
        transcript,
        start,
        async |Session { handles: (tool, requests), .. }| {
            if let Some(playlist) = playlist {
                tokio::spawn(playlist.play(tool));
            }
            serve(requests, &mut answers).await;
            Ok(())
        },
    )?;
    Ok(())
}

async fn serve(mut requests: Requests<Untyped>, answers: &mut Answerer) {
    while let Some(request) = requests.next().await {
        match request {
            Request::Message(primary, responder) => {
                let abort =
                    || RawMessage::new(MessageId::new(primary.id().stream(), 0), false, Vec::new());
                match answers.answer(&primary) {
                    Ok(reply) => responder
                        .reply_raw(reply.unwrap_or_else(abort))
                        .unwrap_or_else(terminal::warning),
                    Err(refusal) => responder.refuse(refusal),
                }
            }
            Request::Status(status) => terminal::note(format_args!("the tool is {status}")),
            Request::Problem(error) => terminal::warning(error),
            // The transcript shows the rest.
            _ => {}
        }
    }
}
