//! Runs other programs. Every wait has a limit, and no child outlives its test.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::Value;

/// Only a test that is failing waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// One of this folder's scripts, under `$PYTHON` or else `python3`.
pub fn python(script: &str) -> Command {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let named = PathBuf::from(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    // Cargo runs a test in its package, but a relative path is meant from the checkout's root.
    let is_path = named.components().count() > 1;
    let mut command = Command::new(if is_path { package.join("..").join(named) } else { named });
    command.arg("-Bu").arg(package.join("interop").join(script));
    command
}

/// The `secs` command. Cargo gives a test only its own package's binaries, so this builds it.
pub fn secs(arguments: &str) -> Command {
    static BINARY: LazyLock<String> = LazyLock::new(|| {
        let mut cargo = command(env!("CARGO"), "build -p secs-cli --message-format json");
        let built = cargo.stderr(Stdio::inherit()).output().unwrap();
        assert!(built.status.success());
        let artifacts = json_lines(&built.stdout);
        artifacts.iter().find_map(|artifact| artifact["executable"].as_str()).unwrap().into()
    });
    command(&*BINARY, arguments)
}

pub fn command(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

/// Two pseudo-terminals that are joined for as long as the process lives.
pub fn null_modem() -> (Process, String, String) {
    let cable = Process::start(&mut command("socat", "-d -d pty,raw,echo=0 pty,raw,echo=0"));
    let (near, far) = (cable.says("PTY is "), cable.says("PTY is "));
    cable.says("starting data transfer loop");
    (cable, near, far)
}

pub fn json_lines(text: &[u8]) -> Vec<Value> {
    serde_json::Deserializer::from_slice(text).into_iter().map(Result::unwrap).collect()
}

/// The output of a program that must succeed.
pub fn run(command: &mut Command, input: impl Into<Vec<u8>>) -> Vec<u8> {
    let mut process = Process::start(command);
    let (mut stdin, input) = (process.child.stdin.take().unwrap(), input.into());
    std::thread::spawn(move || stdin.write_all(&input));
    process.finish()
}

pub struct Process {
    name: String,
    child: Child,
    stdout: Receiver<Vec<u8>>,
    stderr: Receiver<String>,
    output: Vec<u8>,
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        let name = format!("{command:?}");
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = child.spawn().unwrap_or_else(|error| panic!("cannot run {name}: {error}"));
        let (mut out, err) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
        let ((chunks, stdout), (lines, stderr)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = out.read(&mut chunk) {
                chunks.send(chunk[..length].to_vec()).ok();
            }
        });
        std::thread::spawn(move || {
            for line in BufReader::new(err).lines().map_while(Result::ok) {
                // The harness shows this if the test fails.
                eprintln!("{line}");
                lines.send(line).ok();
            }
        });
        Self { name, child, stdout, stderr, output: Vec::new() }
    }

    /// Waits for this text on standard error, and returns the word after it.
    #[track_caller]
    pub fn says(&self, text: &str) -> String {
        let mut lines = std::iter::from_fn(|| self.stderr.recv_timeout(PATIENCE).ok());
        let word = |line: String| Some(line.split_once(text)?.1.split(' ').next()?.into());
        lines.find_map(word).unwrap_or_else(|| panic!("{} never said {text:?}", self.name))
    }

    pub fn type_line(&self, line: &str) {
        writeln!(self.child.stdin.as_ref().unwrap(), "{line}").unwrap();
    }

    /// Waits until its standard output has these bytes.
    #[track_caller]
    pub fn writes(&mut self, bytes: &[u8]) {
        while !self.output.windows(bytes.len()).any(|window| window == bytes) {
            assert!(self.read(), "{} never wrote {bytes:02X?}", self.name);
        }
    }

    /// The next line of its standard output.
    #[track_caller]
    pub fn line(&mut self) -> Vec<u8> {
        self.writes(b"\n");
        let end = self.output.iter().position(|byte| *byte == b'\n').unwrap();
        self.output.drain(..=end).collect()
    }

    /// Asks it to stop, as a service manager would, and returns its output.
    pub fn stop(self) -> Vec<u8> {
        run(command("sh", "-c").arg(format!("kill -TERM {}", self.child.id())), "");
        self.finish()
    }

    /// Ends its input, waits for it to succeed, and returns its output.
    #[track_caller]
    pub fn finish(mut self) -> Vec<u8> {
        drop(self.child.stdin.take());
        while self.read() {}
        while self.stderr.recv_timeout(PATIENCE).is_ok() {}
        assert!(self.child.wait().unwrap().success(), "{} failed", self.name);
        std::mem::take(&mut self.output)
    }

    fn read(&mut self) -> bool {
        let chunk = self.stdout.recv_timeout(PATIENCE);
        assert_ne!(chunk, Err(RecvTimeoutError::Timeout), "{} is stuck", self.name);
        chunk.map(|chunk| self.output.extend(chunk)).is_ok()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
