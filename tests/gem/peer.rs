//! The other end of a link, which a test plays message by message.

use std::collections::VecDeque;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use secs_gem::{Builder, Side};
use secs_runtime::link::{self, Endpoint, Event, Protocol, Reason, Refusal};
use secs_runtime::{Envelope, Header, Item, RawMessage, Role};
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream, duplex};
use tokio::sync::{Mutex, mpsc};
use tokio::time::{Instant, timeout_at};

const FOR_EVER: Duration = Duration::from_secs(86_400);
const T5: Duration = Duration::from_millis(1);

pub struct Peer {
    role: Role,
    protocol: Protocol,
    endpoint: Endpoint,
    start: Instant,
    stream: Option<DuplexStream>,
    streams: mpsc::UnboundedSender<DuplexStream>,
    /// What has come and has not been looked at.
    heard: VecDeque<Envelope>,
    /// The primaries that wait for an answer, and the headers of everything in either direction.
    open: Vec<Header>,
    headers: Vec<Header>,
    /// Whether the other end's bytes are thrown away, as by a line with nothing on it.
    pub is_deaf: bool,
}

/// The result of a future that has no need to wait.
pub fn at_once<T>(future: impl Future<Output = T>) -> Option<T> {
    let future = std::pin::pin!(tokio::task::coop::unconstrained(future));
    match future.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

impl Peer {
    pub fn new(role: Role, protocol: Protocol, device: u16) -> Self {
        let link = link::Builder::new(role).protocol(protocol).device(device).check_device(false);
        let mut endpoint = link.t3(FOR_EVER).linktest(None).first_system(1000).endpoint().unwrap();
        endpoint.report_traffic(true);
        let (streams, heard) = (mpsc::unbounded_channel().0, VecDeque::new());
        let (start, open, headers) = (Instant::now(), Vec::new(), Vec::new());
        Self {
            role,
            protocol,
            endpoint,
            start,
            stream: None,
            streams,
            heard,
            open,
            headers,
            is_deaf: false,
        }
    }

    /// Starts the end that is under test, with no connection yet.
    pub fn face<S: Side>(&mut self, builder: Builder<S>) -> Result<S::Started, secs_gem::Error> {
        let (streams, taken) = mpsc::unbounded_channel();
        let (taken, protocol) = (Arc::new(Mutex::new(taken)), self.protocol);
        let next = move || {
            let taken = taken.clone();
            async move { taken.lock().await.recv().await.unwrap_or_else(|| duplex(1).0) }
        };
        self.streams = streams;
        builder.start(|link| link.protocol(protocol).t5(T5).linktest(None).reopen(next))
    }

    /// Acts on one step, if it is one of these:
    ///
    /// - `H: SML` or `E: SML`: that end sends this. `E: S9F5 S1F99` holds the header of an S1F99.
    /// - `after SECONDS`, `connect` and `cut`. Nothing else may have come before them.
    pub async fn step(&mut self, step: &str) -> bool {
        let own = if self.role == Role::Host { "H:" } else { "E:" };
        match step.split_once(' ').unwrap_or((step, "")) {
            (sender, sml) if sender == own => self.send(sml).await,
            ("H:" | "E:", sml) => {
                let (found, expected) = (self.next(sml).await, self.message(sml));
                assert_eq!(found.message().to_string(), expected.to_string());
                assert_eq!(*found.message(), expected);
            }
            ("after", seconds) => {
                self.wait(Duration::from_secs_f64(seconds.parse().unwrap())).await
            }
            ("connect", _) => {
                self.quiet().await;
                let (theirs, ours) = duplex(64 << 20);
                self.streams.send(theirs).unwrap();
                self.stream = Some(ours);
                self.endpoint.connected(self.start.elapsed());
            }
            ("cut", _) => {
                self.quiet().await;
                self.cut().await;
            }
            _ => return false,
        }
        self.settle().await;
        true
    }

    pub async fn cut(&mut self) {
        self.stream = None;
        self.endpoint.disconnected(self.start.elapsed(), Reason::Replaced);
        self.open.clear();
        self.settle().await;
        self.heard.clear();
        self.wait(2 * T5).await;
    }

    fn message(&self, sml: &str) -> RawMessage {
        match sml.split_once(' ').filter(|(id, rest)| id.starts_with("S9") && rest.starts_with('S'))
        {
            Some((id, about)) => {
                let is_it = |header: &&Header| header.id().to_string() == about;
                let header =
                    self.open.iter().find(is_it).or(self.headers.iter().rfind(is_it)).unwrap();
                let body = Item::binary(header.to_bytes()).encode().unwrap();
                RawMessage::new(id.parse().unwrap(), false, body)
            }
            None => sml.parse().unwrap_or_else(|error| panic!("{sml}: {error}")),
        }
    }

    async fn send(&mut self, sml: &str) {
        self.quiet().await;
        let (message, now) = (self.message(sml), self.start.elapsed());
        if message.id().stream() == 9 {
            self.open.retain(|header| Some(*header) != Refusal::quoted(message.body()));
        }
        let answered = |header: &Header| {
            header.id().stream() == message.id().stream()
                && [0, header.id().function() + 1].contains(&message.id().function())
        };
        match self.open.iter().rposition(answered).map(|index| self.open.remove(index)) {
            Some(primary) if message.id().function() == 0 => self.endpoint.abort(now, primary),
            Some(primary) => drop(self.endpoint.reply(now, primary, message).unwrap()),
            None => drop(self.endpoint.send(now, message).unwrap()),
        }
    }

    /// The next message, which must have come.
    pub async fn next(&mut self, expected: &str) -> Envelope {
        self.take().await.unwrap_or_else(|| panic!("nothing came for {expected}"))
    }

    pub async fn take(&mut self) -> Option<Envelope> {
        self.settle().await;
        self.heard.pop_front()
    }

    pub async fn quiet(&mut self) {
        if let Some(envelope) = self.take().await {
            panic!("this was not expected: {}", envelope.message());
        }
    }

    async fn wait(&mut self, time: Duration) {
        self.quiet().await;
        let (end, mut bytes) = (Instant::now() + time, vec![0; 4096]);
        while let Some(stream) = &mut self.stream
            && let Ok(Ok(count @ 1..)) = timeout_at(end, stream.read(&mut bytes)).await
        {
            self.receive(&bytes[..count]);
            self.settle().await;
        }
        tokio::time::sleep_until(end).await;
    }

    fn receive(&mut self, bytes: &[u8]) {
        if !self.is_deaf {
            self.endpoint.receive(self.start.elapsed(), bytes);
        }
    }

    /// Lets both ends do all that they can with no time passing.
    async fn settle(&mut self) {
        // The other end reads a long message in many turns.
        let turns = 8 + self.endpoint.output().len() / 1024;
        let mut idle = 0;
        while idle < turns {
            let mut bytes = Vec::new();
            if let Some(stream) = &mut self.stream {
                let count = self.endpoint.output().len();
                stream.write_all(self.endpoint.output()).await.ok();
                self.endpoint.written(self.start.elapsed(), count);
                at_once(stream.read_to_end(&mut bytes));
            }
            self.receive(&bytes);
            idle = if bytes.is_empty() { idle + 1 } else { 0 };
            tokio::task::yield_now().await;
        }
        while let Some(event) = self.endpoint.next_event() {
            let Event::Traffic(sender, envelope) = event else { continue };
            self.headers.push(envelope.header());
            if sender != self.role {
                self.open.extend(Some(envelope.header()).filter(|header| header.wait()));
                self.heard.push_back(envelope);
            }
        }
    }
}

/// The steps of a test, one to a line. A line that starts with `<` goes on from the one before.
pub fn steps(text: &str) -> Vec<String> {
    let mut steps = Vec::<String>::new();
    for line in
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        match steps.last_mut().filter(|_| line.starts_with('<')) {
            Some(step) => *step += &format!(" {line}"),
            None => steps.push(line.into()),
        }
    }
    steps
}
