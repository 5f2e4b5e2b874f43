//! What `secs send` and `secs simulate` share: a link that is opened, printed and closed.

mod answers;
mod arguments;
mod interrupt;
mod script;
mod settings;
mod transcript;

use std::time::Duration;

use secs_runtime::Role;
use secs_runtime::link::{Inbox, Link, State};
use tokio::time::sleep;

pub use answers::{answerer, serve};
pub use arguments::LinkArgs;
pub use script::{Purpose, Script};
pub use transcript::{Progress, Transcript, View};

use self::interrupt::Interrupt;
use crate::exit::{Failure, Result};
use crate::terminal;

/// How long closing may take after Ctrl-C, as the peer or whoever reads our output may be stuck.
const PATIENCE: Duration = Duration::from_secs(2);

/// A link that is up, or is listening.
pub struct Session {
    pub link: Link,
    pub inbox: Inbox,
    pub printed: Progress,
}

/// Runs `work` on a link until it ends, Ctrl-C comes (`None`) or the output fails. Then it closes
/// the link, and prints the last of the traffic.
pub fn run<T>(
    args: &LinkArgs,
    role: Role,
    transcript: Transcript,
    work: impl AsyncFnOnce(Session) -> Result<T>,
) -> Result<Option<T>> {
    let cannot_start = |error| Failure::usage(format_args!("cannot start the link: {error}"));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(cannot_start)?;
    let result = runtime.block_on(async {
        let mut interrupt = Interrupt::catch().map_err(cannot_start)?;
        let (link, inbox, monitor) = args.start(role)?;
        tokio::select! {
            opened = open(&link) => opened?,
            () = interrupt.wait() => return Ok(None),
        }
        terminal::note(args.describe(&link)?);
        let (printed, mut printing) = transcript.start(monitor, &link);
        let session = Session { link: link.clone(), inbox, printed };
        let result = tokio::select! {
            result = work(session) => result.map(Some),
            () = interrupt.wait() => Ok(None),
            () = printing.stopped() => Ok(None),
        };
        let interrupted = matches!(result, Ok(None));
        let close = async {
            link.shutdown().await;
            printing.finish().await
        };
        tokio::select! {
            printed = close => printed?,
            () = interrupt.wait() => {}
            () = sleep(PATIENCE), if interrupted => {}
        }
        result
    });
    // Dropping it would wait for a name lookup that nothing needs any more.
    runtime.shutdown_background();
    result
}

/// Waits for the first attempt of a link that does not listen. A wrong address or port should be
/// reported at once, and not tried for ever.
async fn open(link: &Link) -> Result<()> {
    let mut states = link.states();
    while link.local_addr().is_none() {
        match states.next().await {
            Some(State::Starting) => {}
            Some(State::Down(reason) | State::Closed(reason)) => {
                return Err(Failure::usage(format_args!("cannot open the link: {reason}")));
            }
            _ => break,
        }
    }
    Ok(())
}
