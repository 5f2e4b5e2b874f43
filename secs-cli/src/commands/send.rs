//! `secs send`: sends SML or JSON messages, and prints the replies.

use std::fmt::Display;
use std::path::PathBuf;
use std::pin::pin;
use std::time::Duration;

use secs_runtime::Role;
use secs_runtime::link::{Link, LinkErrorKind};
use secs_schema::Schema;
use secs_traffic::answer::Fallback;
use secs_traffic::read::Recorded;
use tokio::sync::mpsc;
use tokio::time::sleep;

use crate::arguments::{OutputForm, TextArgs};
use crate::exit::{Failure, Outcome, Result};
use crate::link::{self, LinkArgs, Progress, Purpose, Script, Session, Transcript, View};
use crate::schema::SchemaArg;
use crate::terminal;

const EXAMPLES: &str = r#"Examples:
  echo 'S1F13 W <L> . S1F1 W .' | secs send --connect 127.0.0.1:5000
  secs send --serial /dev/ttyUSB0 --device 10 --schema c5200 select.sml
  echo '{"message": "S1F3", "fields": {"svids": [7]}}' | secs send --connect tool:5000 --output json"#;

/// How long the link stays open after the last message, to receive what the peer sends right after
/// it.
const LINGER: Duration = Duration::from_millis(100);

/// `None` stands for a message whose mistakes have been reported.
type Messages = Box<dyn Iterator<Item = Result<Option<Recorded>>> + Send>;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    schema: SchemaArg,

    /// Also send messages that break the schema, and use --replies whatever the tool's body.
    #[arg(long)]
    unchecked: bool,

    /// Replies to the peer's own messages [default: acknowledge them, or else abort them]
    #[arg(long, value_name = "FILE")]
    replies: Option<PathBuf>,

    /// The form of the output.
    #[arg(long, value_name = "FORM", default_value = "sml")]
    output: OutputForm,

    #[command(flatten)]
    text: TextArgs,

    /// The messages, in SML or JSON Lines [default: standard input]
    file: Option<PathBuf>,

    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: &Args) -> Result {
    let (schema, role) = (args.schema.load()?, args.link.role.unwrap_or(Role::Host));
    let script = Script::new(schema.clone(), role, &args.text, args.unchecked);
    let mut answers =
        link::answerer(&script, &args.link, args.replies.as_deref(), Fallback::Acknowledgements)?;
    let lines = script.open(args.file.as_deref(), Purpose::Primaries)?;
    let (file, device) = (lines.name().to_owned(), args.link.device(&schema));
    // A file is checked to its end first, so that no tool gets half a sequence.
    let lines: Messages = if lines.is_file() {
        Box::new(lines.all_or_nothing()?.into_iter().map(Some).map(Ok))
    } else {
        Box::new(lines)
    };
    let printer = args.output.printer(args.text.encoding);
    let transcript = Transcript::new(schema.clone(), printer, View::Received);
    let work = async |Session { link, handles: mut inbox, printed }| {
        let sender = Sender { link, printed, schema: &schema, file: &file, device };
        let mut sending = pin!(sender.send_all(lines));
        tokio::select! {
            fine = &mut sending => fine,
            () = link::serve(&mut answers, &mut inbox) => sending.await,
        }
    };
    let fine = link::run(&args.link, transcript, link::bare(&schema, role), work)?;
    let fine = fine.ok_or_else(|| Failure::input("interrupted"))?;
    if answers.heard_stream9() {
        return Err(Failure::input("the peer reported an error in stream 9"));
    }
    Ok(Outcome::failed_if(!fine))
}

struct Sender<'a> {
    link: Link,
    printed: Progress,
    schema: &'a Schema,
    file: &'a str,
    device: u16,
}

impl Sender<'_> {
    /// Sends each message once the one before it has ended, and says whether all went well.
    async fn send_all(&self, mut lines: Messages) -> Result<bool> {
        if self.link.local_addr().is_some() {
            self.link.wait_until_up().await.map_err(Failure::usage)?;
        }
        // A read of standard input cannot be cancelled, so it has a thread that nothing waits for.
        let (queue, mut queued) = mpsc::channel(1);
        std::thread::spawn(move || lines.all(|line| queue.blocking_send(line).is_ok()));
        let mut fine = true;
        while let Some(line) = queued.recv().await {
            fine &= match line? {
                Some(recorded) => self.send(recorded).await?,
                None => false,
            };
        }
        sleep(LINGER).await;
        Ok(fine)
    }

    /// Says whether the message got through and any reply is valid. It fails if the link has gone.
    async fn send(&self, Recorded { message, place, device, .. }: Recorded) -> Result<bool> {
        let at = |text: &dyn Display| format!("{}: {place}: {text}", self.file);
        if let Some(written) = device.filter(|&written| written != self.device) {
            let text = format!("sent with device ID {}, not {written} (see --device)", self.device);
            terminal::warning(at(&text));
        }
        let ended = if message.wait() {
            self.link.request_raw(message).await.map(Some)
        } else {
            self.link.send_raw(message).await.map(|()| None)
        };
        self.printed.catch_up().await;
        match ended {
            Ok(None) => Ok(true),
            Ok(Some(reply)) => {
                let (message, sender) = (reply.message(), Some(self.link.role().peer()));
                let reply = self.schema.inspect(message, sender);
                for error in self.schema.advise(message, sender, reply.validation()).errors {
                    terminal::error(at(&format_args!("the reply is invalid: {error}")));
                }
                Ok(reply.validation().is_ok())
            }
            Err(error) => match error.kind() {
                LinkErrorKind::NotUp(_) | LinkErrorKind::Lost(_) => Err(Failure::Input(at(&error))),
                _ => {
                    terminal::error(at(&error));
                    Ok(false)
                }
            },
        }
    }
}
