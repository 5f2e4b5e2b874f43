use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use crate::run::command;

/// Only a test that is failing waits this long.
const TIMEOUT: Duration = Duration::from_secs(60);

/// A running `secs`, which is killed if the test fails.
pub struct Secs {
    child: Child,
    stdout: Receiver<String>,
    stderr: Receiver<String>,
    _folder: Option<TempDir>,
}

/// The output that was still unread when the process exited.
pub struct Ended {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Secs {
    pub fn start(arguments: &str) -> Self {
        Self::with_files(arguments, &[])
    }

    /// Starts it in a folder that has these files.
    pub fn with_files(arguments: &str, files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let mut secs = Self::start_in(folder.path(), arguments);
        secs._folder = Some(folder);
        secs
    }

    pub fn start_in(folder: &Path, arguments: &str) -> Self {
        Self::spawn(command(arguments).current_dir(folder))
    }

    pub fn spawn(command: &mut Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (stdout, stderr) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
        Self { child, stdout: lines(stdout), stderr: lines(stderr), _folder: None }
    }

    /// The address that the process reports it is listening on.
    pub fn address(&self) -> String {
        self.says("listening on ").split(' ').nth(2).unwrap().into()
    }

    /// Waits for a line of standard error that has this text.
    #[track_caller]
    pub fn says(&self, text: &str) -> String {
        let mut lines = std::iter::from_fn(|| self.stderr.recv_timeout(TIMEOUT).ok());
        lines.find(|line| line.contains(text)).expect(text)
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout.recv_timeout(TIMEOUT).unwrap()).unwrap()
    }

    pub fn type_line(&mut self, line: &str) {
        writeln!(self.child.stdin.as_ref().unwrap(), "{line}").unwrap();
    }

    #[cfg(unix)]
    pub fn signal(&self, signal: rustix::process::Signal) {
        let pid = rustix::process::Pid::from_child(&self.child);
        rustix::process::kill_process(pid, signal).unwrap();
    }

    /// Ends its input, and waits for it to exit.
    pub fn finish(mut self) -> Ended {
        drop(self.child.stdin.take());
        self.wait()
    }

    pub fn wait(mut self) -> Ended {
        let (stdout, stderr) = (rest(&self.stdout), rest(&self.stderr));
        Ended { status: self.child.wait().unwrap().code().unwrap(), stdout, stderr }
    }
}

impl Drop for Secs {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

impl Ended {
    /// One key of each JSON object.
    pub fn each(&self, key: &str) -> Vec<Value> {
        let object = |line| serde_json::from_str::<Value>(line).unwrap();
        self.stdout.lines().map(|line| object(line)[key].clone()).collect()
    }

    #[track_caller]
    pub fn assert(&self, status: i32, said: &str) {
        assert!(
            self.status == status && self.stderr.contains(said),
            "{}: {}",
            self.status,
            self.stderr
        );
    }
}

fn lines(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    let mut lines = BufReader::new(stream).lines();
    std::thread::spawn(move || lines.all(|line| sender.send(line.unwrap()).is_ok()));
    receiver
}

fn rest(lines: &Receiver<String>) -> String {
    let line = || match lines.recv_timeout(TIMEOUT) {
        Ok(line) => Some(line + "\n"),
        Err(RecvTimeoutError::Disconnected) => None,
        Err(RecvTimeoutError::Timeout) => panic!("secs did not exit"),
    };
    std::iter::from_fn(line).collect()
}

/// A simulator on a free port, and its address.
pub fn simulator(arguments: &str, files: &[(&str, &str)]) -> (Secs, String) {
    let secs = Secs::with_files(&format!("simulate --listen 0 --output json {arguments}"), files);
    let address = secs.address();
    (secs, address)
}

pub fn send(address: &str, arguments: &str, input: &str) -> Ended {
    let mut secs = Secs::start(&format!("send --connect {address} --output json {arguments}"));
    secs.type_line(input);
    secs.finish()
}

pub fn listener() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    (listener, address)
}

/// The next connection. Neither this nor a read from it waits for ever.
pub fn accept(listener: &TcpListener) -> TcpStream {
    let (listener, (sender, accepted)) = (listener.try_clone().unwrap(), mpsc::channel());
    std::thread::spawn(move || sender.send(listener.accept().unwrap().0));
    let stream = accepted.recv_timeout(TIMEOUT).unwrap();
    stream.set_read_timeout(Some(TIMEOUT)).unwrap();
    stream
}

/// An HSMS peer that the test plays by hand, in hex without the frames' lengths.
pub struct Peer(TcpStream);

impl Peer {
    /// Connects and selects.
    pub fn connect(address: &str) -> Self {
        let mut peer = Self::new(TcpStream::connect(address).unwrap());
        peer.write("FF FF 00 00 00 01 00 00 00 63");
        assert_eq!(peer.read(), "FF FF 00 00 00 02 00 00 00 63");
        peer
    }

    /// Accepts, and answers Select.req.
    pub fn accept(listener: &TcpListener) -> Self {
        let mut peer = Self(accept(listener));
        let system = peer.expect("FF FF 00 00 00 01", "");
        peer.write(&format!("FF FF 00 00 00 02 {system}"));
        peer
    }

    fn new(stream: TcpStream) -> Self {
        stream.set_read_timeout(Some(TIMEOUT)).unwrap();
        Self(stream)
    }

    pub fn write(&mut self, hex: &str) {
        let bytes = hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap());
        let bytes: Vec<_> = bytes.collect();
        self.write_raw(&[&(bytes.len() as u32).to_be_bytes(), &bytes[..]].concat());
    }

    pub fn write_raw(&mut self, bytes: &[u8]) {
        self.0.write_all(bytes).unwrap();
    }

    pub fn read(&mut self) -> String {
        let mut length = [0; 4];
        self.0.read_exact(&mut length).unwrap();
        let mut frame = vec![0; u32::from_be_bytes(length) as usize];
        self.0.read_exact(&mut frame).unwrap();
        secs_schema::wording::Hex(&frame).to_string()
    }

    /// Reads a frame with this much before and after its system bytes, and returns those.
    ///
    /// It passes over the S1F1s that a host sends when a busy machine has made the test slow.
    #[track_caller]
    pub fn expect(&mut self, head: &str, body: &str) -> String {
        let is_probe = |frame: &str| frame.starts_with("00 00 81 01") && !frame.starts_with(head);
        let frame = std::iter::repeat_with(|| self.read()).find(|frame| !is_probe(frame)).unwrap();
        assert_eq!((&frame[..17], frame[29..].trim()), (head, body));
        frame[18..29].into()
    }

    pub fn expect_separate(mut self) {
        self.expect("FF FF 00 00 00 09", "");
    }
}
