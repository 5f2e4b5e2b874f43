//! Standard output and standard error. Use these in place of `println!`, which panics on a closed
//! pipe. Colour follows the terminal, `NO_COLOR` and `CLICOLOR_FORCE`.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use secs_schema::Schema;
pub use secs_schema::wording::printable;
use secs_traffic::read::Recorded;
use secs_traffic::report::Checked;
pub use secs_traffic::report::{ERROR, WARNING};

/// Whether the last line of standard error is a progress line, which the next must erase.
static PROGRESS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Buffered standard output. Flush it before returning, or a failed write goes unnoticed.
pub fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Whether standard output has colour. The check also enables escape codes in a Windows console
/// that supports them.
pub fn stdout_has_colour() -> bool {
    AutoStream::auto(io::stdout()).current_choice() == ColorChoice::AlwaysAnsi
}

/// Writes what was doubtful in reading a message to standard error.
pub fn reading_warnings(file: &str, recorded: &Recorded) {
    recorded.warnings.iter().for_each(|text| warning(format_args!("{file}: {text}")));
}

/// Reports what is wrong with a message that a user wrote, and says whether it may go out.
pub fn admit(file: &str, schema: &Schema, recorded: &Recorded, unchecked: bool) -> bool {
    if unchecked {
        reading_warnings(file, recorded);
    }
    unchecked || findings(file, &Checked::new(schema, recorded))
}

/// Writes a message's findings to standard error, and says whether it is free of errors.
pub fn findings(file: &str, checked: &Checked<'_>) -> bool {
    let (place, advised) = (checked.recorded.place, &checked.advised);
    reading_warnings(file, checked.recorded);
    advised.warnings.iter().for_each(|text| warning(format_args!("{file}: {place}: {text}")));
    advised.errors.iter().for_each(|text| error(format_args!("{file}: {place}: {text}")));
    checked.inspection.validation().is_ok()
}

/// Writes `error: …` on one line of standard error.
pub fn error(reason: impl Display) {
    stderr(format_args!("{ERROR}error{ERROR:#}: {}", printable(reason)));
}

/// Writes `warning: …` on one line of standard error.
pub fn warning(reason: impl Display) {
    stderr(format_args!("{WARNING}warning{WARNING:#}: {}", printable(reason)));
}

/// Writes one line of standard error.
pub fn note(text: impl Display) {
    stderr(printable(text));
}

/// Writes text that is safe already, and may have several lines and colours, to standard error.
pub fn stderr(text: impl Display) {
    clear_progress();
    // There is nowhere left to report a failure.
    let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

fn clear_progress() {
    if PROGRESS_SHOWN.swap(false, Ordering::Relaxed) {
        let _ = write!(io::stderr(), "\r{:1$}\r", "", Progress::WIDTH);
    }
}

/// A line that shows how far a long run has come, unless the results go to the terminal too.
pub struct Progress {
    due: Option<Instant>,
}

impl Progress {
    const WIDTH: usize = 60;
    const INTERVAL: Duration = Duration::from_millis(250);

    pub fn start() -> Self {
        let shown = io::stderr().is_terminal() && !io::stdout().is_terminal();
        Self { due: shown.then(|| Instant::now() + Self::INTERVAL) }
    }

    pub fn show(&mut self, read: u64, size: Option<u64>, messages: u64) {
        if self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        self.due = Some(Instant::now() + Self::INTERVAL);
        let line = match size {
            Some(size @ 1..) => format!("{}%, {messages} messages", read * 100 / size),
            _ => format!("{} MiB, {messages} messages", read >> 20),
        };
        let _ = write!(io::stderr(), "\r{line:0$}", Self::WIDTH);
        PROGRESS_SHOWN.store(true, Ordering::Relaxed);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear_progress();
    }
}
