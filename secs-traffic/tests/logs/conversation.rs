//! Random conversations, with bytes that are worked out here and not by the product.

use fastrand::Rng;
use secs_runtime::Role;

pub enum Value {
    List(Vec<Value>),
    Text(String),
    Bytes(Vec<u8>),
    Numbers(Vec<u32>),
    Signed(i16),
    Float(f32),
    Flag(bool),
}

pub struct Said {
    pub stream: u8,
    pub function: u8,
    pub wait: bool,
    pub body: Option<Value>,
    pub sender: Role,
    pub system: u32,
    pub time: String,
}

impl Value {
    fn random(random: &mut Rng, depth: usize) -> Self {
        const TEXTS: [&str; 8] = ["idle", "LOT 7", "a>b", "S1F1 W", "12", "RECV", "x [y]", ""];
        let count = random.usize(..4);
        match random.usize(if depth < 2 { 0 } else { 3 }..9) {
            0..3 => Self::List((0..count).map(|_| Self::random(random, depth + 1)).collect()),
            3 => Self::Text(random.choice(TEXTS).unwrap().into()),
            4 => Self::Bytes((0..count).map(|_| random.u8(..)).collect()),
            5 => Self::Numbers((0..count).map(|_| random.u32(..) >> random.u32(..32)).collect()),
            6 => Self::Signed(random.i16(..)),
            7 => Self::Float(f32::from(random.i16(..)) / 8.0),
            _ => Self::Flag(random.bool()),
        }
    }

    fn bytes(&self) -> Vec<u8> {
        let (lead, data): (u8, Vec<u8>) = match self {
            Self::List(items) => {
                return [1, items.len() as u8]
                    .into_iter()
                    .chain(items.iter().flat_map(Self::bytes))
                    .collect();
            }
            Self::Text(text) => (0x41, text.clone().into()),
            Self::Bytes(bytes) => (0x21, bytes.clone()),
            Self::Numbers(numbers) => {
                (0xB1, numbers.iter().flat_map(|number| number.to_be_bytes()).collect())
            }
            Self::Signed(number) => (0x69, number.to_be_bytes().into()),
            Self::Float(number) => (0x91, number.to_be_bytes().into()),
            Self::Flag(flag) => (0x25, vec![u8::from(*flag)]),
        };
        [vec![lead, data.len() as u8], data].concat()
    }
}

impl Said {
    pub fn id(&self) -> String {
        format!("S{}F{}", self.stream, self.function)
    }

    pub fn body_bytes(&self) -> Vec<u8> {
        self.body.as_ref().map(Value::bytes).unwrap_or_default()
    }

    /// The ten bytes, for device 0. `middle` is HSMS's types or SECS-I's block number.
    pub fn header(&self, first: u8, middle: [u8; 2]) -> Vec<u8> {
        let id = [self.stream | u8::from(self.wait) << 7, self.function];
        [&[first, 0], &id[..], &middle, &self.system.to_be_bytes()].concat()
    }

    pub fn frame(&self) -> Vec<u8> {
        let body = self.body_bytes();
        [(body.len() as u32 + 10).to_be_bytes().into(), self.header(0, [0, 0]), body].concat()
    }
}

/// Requests from either side, each with its reply. Some overlap.
pub fn conversation(random: &mut Rng) -> Vec<Said> {
    const REQUESTS: [(u8, u8); 6] = [(1, 1), (1, 3), (2, 41), (5, 1), (6, 11), (64, 7)];
    let mut all = Vec::new();
    for _ in 0..random.usize(1..4) {
        let (stream, function) = random.choice(REQUESTS).unwrap();
        let (sender, system) =
            (random.choice([Role::Host, Role::Equipment]).unwrap(), random.u32(..));
        let body = ((stream, function) != (1, 1)).then(|| Value::random(random, 0));
        let request =
            Said { stream, function, wait: true, body, sender, system, time: String::new() };
        all.insert(all.len().saturating_sub(random.usize(..2)), request);
        let (function, body, sender) =
            (function + 1, Some(Value::random(random, 0)), sender.peer());
        all.push(Said { stream, function, wait: false, body, sender, system, time: String::new() });
    }
    for (index, said) in all.iter_mut().enumerate() {
        said.time = format!("2030-01-02 03:04:{:02}.{:03}", index * 2, random.u32(..1000));
    }
    all
}

/// Lines that a host writes between its messages.
pub fn chatter(random: &mut Rng) -> String {
    const LINES: [&str; 12] = [
        "INFO connection state: Selected -> Communicating",
        "Receive Control message: Linktest_rsp, SystemBytes=77",
        "DEBUG queued S6F11 for the database",
        "WARN T3 timeout on S2F41, system=99.",
        "door signal received",
        "sending mail to the operator",
        "retries: 10",
        "INFO reading /data/*.log",
        "handler wants <U4> ids",
        "ERROR it's \"late\" [again]\n    at Host.Poll() in Host.cs:line 42",
        "device=3 is slow",
        "",
    ];
    let count = random.usize(..3);
    (0..count)
        .map(|_| format!("2030-01-02 03:04:59.999 {}\n", random.choice(LINES).unwrap()))
        .collect()
}
