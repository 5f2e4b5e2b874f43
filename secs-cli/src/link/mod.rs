//! The shared code of the commands that use a link: it opens the link, prints its traffic and
//! closes it.

mod answers;
mod arguments;
mod interrupt;
mod script;
mod settings;
mod transcript;

use std::io;
use std::time::Duration;

use secs_runtime::Role;
use secs_runtime::link::{Builder, Inbox, Link, LinkAddress, State};
use secs_schema::Schema;
use tokio::time::sleep;

pub use answers::{answerer, serve};
pub use arguments::LinkArgs;
pub use interrupt::Interrupt;
pub use script::{Purpose, Script};
pub use transcript::{Progress, Transcript, View};

use crate::exit::{Failure, Result};
use crate::terminal;

/// How long closing may take after Ctrl-C, as the peer or whoever reads our output may be stuck.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(2);

/// A link that is up, or is listening.
pub struct Session<H> {
    pub link: Link,
    /// Its inbox, or the handles of the side of GEM that runs on it.
    pub handles: H,
    pub printed: Progress,
}

/// Starts a link as the flags say, from the settings that it is given.
pub type Open<'a> = &'a mut dyn FnMut(Builder) -> io::Result<(Link, Inbox)>;

/// Starts a link with no GEM layer, from the schema's settings.
pub fn bare(schema: &Schema, role: Role) -> impl FnOnce(Open<'_>) -> Result<Inbox> + use<> {
    let has_settings = schema.model().dictionary.is_given;
    let builder =
        if has_settings { schema.dictionary().0.tool.link(role) } else { Builder::new(role) };
    |open| Ok(open(builder).map_err(Failure::usage)?.1)
}

/// Runs `work` on a link until it ends, Ctrl-C comes (`None`) or the output fails. Then it closes
/// the link, and prints the last of the traffic.
pub fn run<H, T>(
    args: &LinkArgs,
    transcript: Transcript,
    start: impl FnOnce(Open<'_>) -> Result<H>,
    work: impl AsyncFnOnce(Session<H>) -> Result<T>,
) -> Result<Option<T>> {
    let cannot_start = |error| Failure::usage(format_args!("cannot start the link: {error}"));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(cannot_start)?;
    let result = runtime.block_on(async {
        let mut interrupt = Interrupt::catch().map_err(cannot_start)?;
        let config = args.config();
        let protocol = config.checked_protocol().map_err(Failure::usage)?;
        let mut started = None;
        let handles = start(&mut |mut builder| {
            let monitor = builder.monitor();
            config.start(builder).inspect(|(link, _)| started = Some((link.clone(), monitor)))
        })?;
        let (link, monitor) = started.expect("`start` has opened the link");
        tokio::select! {
            opened = open(&link) => opened?,
            () = interrupt.wait() => return Ok(None),
        }
        let place = describe(&link, config.address.as_ref());
        let device = args.device(transcript.schema());
        terminal::note(format_args!("{place} as {} ({protocol}, device {device})", link.role()));
        let (printed, mut printing) = transcript.start(monitor, &link);
        let session = Session { link: link.clone(), handles, printed };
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
            () = sleep(CLOSE_TIMEOUT), if interrupted => {}
        }
        result
    });
    // Dropping the runtime would wait for a name lookup that is no longer needed.
    runtime.shutdown_background();
    result
}

/// Describes the link, such as `listening on 127.0.0.1:5000`.
fn describe(link: &Link, address: Option<&LinkAddress>) -> String {
    match (link.local_addr(), address) {
        (Some(address), _) => format!("listening on {address}"),
        (None, Some(port @ LinkAddress::Serial(_))) => format!("opened {port}"),
        (None, Some(address)) => format!("connected to {address}"),
        (None, None) => "connected".into(),
    }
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
