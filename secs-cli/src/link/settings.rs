//! A flag for each setting of a link. One that is not given keeps the builder's default.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use secs_runtime::link::{Builder, Parity, StopBits};

/// The seconds that a timer may have. It is wider than the standards allow, to suit tests.
const SECONDS: std::ops::RangeInclusive<f64> = 0.001..=86_400.0;

/// Under this name clap takes it for one value, and not for a flag that is optional twice over.
type Interval = Option<Duration>;

macro_rules! settings {
    ($($(#[doc = $doc:literal])+ $name:ident: $type:ty = $value:literal, $parser:expr;)+) => {
        #[derive(Clone, clap::Args)]
        pub struct Settings {
            /// Answer a primary that has a reply even if it came without the W-bit.
            #[arg(long)]
            pub always_reply: bool,
            $(
                $(#[doc = $doc])+
                #[arg(long, value_name = $value, value_parser = $parser)]
                #[arg(allow_negative_numbers = true)]
                pub $name: Option<$type>,
            )+
        }

        impl Settings {
            pub fn apply(&self, mut builder: Builder) -> Builder {
                $(builder = self.$name.into_iter().fold(builder, Builder::$name);)+
                builder.always_reply(self.always_reply)
            }
        }
    };
}

settings! {
    /// Whether a message with another device ID is refused [default: on]
    check_device: bool = "WHEN", switch();
    /// Whether equipment answers what the schema lacks in stream 9 [default: on]
    refuse_unknown: bool = "WHEN", switch();
    /// The first system bytes, in decimal or with 0x [default: random]
    first_system: u32 = "N", system_bytes;
    /// The longest body to receive [default: 33554432]
    max_body: usize = "BYTES", RangedU64ValueParser::<usize>::new();
    /// How much may wait to be answered before the peer must pause [default: 16777216]
    inbox_size: usize = "BYTES", RangedU64ValueParser::<usize>::new();
    /// SECS-I: the line's speed, also behind a terminal server [default: 9600]
    baud: u32 = "N", clap::value_parser!(u32).range(1..);
    /// SECS-I: the line's parity [default: none]
    parity: Parity = "KIND",
        one_of([("none", Parity::None), ("even", Parity::Even), ("odd", Parity::Odd)]);
    /// SECS-I: the line's stop bits [default: 1]
    stop_bits: StopBits = "N", one_of([("1", StopBits::One), ("2", StopBits::Two)]);
    /// SECS-I: how many times to offer a block again [default: 3]
    retries: u8 = "N", clap::value_parser!(u8);
    /// SECS-I: whether to drop a block with the header of the one before it [default: on]
    detect_duplicates: bool = "WHEN", switch();
    /// HSMS: how long the peer may be silent before a linktest, or `off` [default: 30]
    linktest: Interval = "SECONDS", interval;
    /// HSMS: how many linktests in a row must fail to end the connection [default: 1]
    linktest_tries: u8 = "N", clap::value_parser!(u8).range(1..);
    /// SECS-I: the gap between the bytes of a block [default: 0.5]
    t1: Duration = "SECONDS", seconds;
    /// SECS-I: the peer's turn in a handshake [default: 10]
    t2: Duration = "SECONDS", seconds;
    /// The wait for a reply [default: 45]
    t3: Duration = "SECONDS", seconds;
    /// SECS-I: the gap between the blocks of a message [default: 45]
    t4: Duration = "SECONDS", seconds;
    /// The pause before connecting again [default: 10]
    t5: Duration = "SECONDS", seconds;
    /// The wait for a TCP connection or an HSMS control response [default: 5]
    t6: Duration = "SECONDS", seconds;
    /// HSMS: a passive end's wait for Select [default: 10]
    t7: Duration = "SECONDS", seconds;
    /// HSMS: the gap between the bytes of a frame [default: 5]
    t8: Duration = "SECONDS", seconds;
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    values: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.map(|(name, _)| name)).try_map(move |given| {
        values.iter().find(|(name, _)| *name == given).map(|&(_, value)| value).ok_or("unknown")
    })
}

fn switch() -> impl TypedValueParser<Value = bool> {
    one_of([("on", true), ("off", false)])
}

fn system_bytes(text: &str) -> Result<u32, &'static str> {
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    u32::from_str_radix(digits, radix).or(Err("expected a number from 0 to 0xFFFFFFFF"))
}

fn interval(text: &str) -> Result<Interval, String> {
    match text {
        "off" => Ok(None),
        _ => seconds(text).map(Some).map_err(|expected| expected + ", or `off`"),
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|seconds| SECONDS.contains(seconds));
    let expected = || format!("expected seconds, from {} to {}", SECONDS.start(), SECONDS.end());
    seconds.map(Duration::from_secs_f64).ok_or_else(expected)
}
