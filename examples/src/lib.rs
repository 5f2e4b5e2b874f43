//! What the example programs in `src/bin` share.

pub mod equipment;
pub mod host;
pub mod recording;

/// The messages of `tool.yaml`.
pub mod tool {
    include!(concat!(env!("OUT_DIR"), "/tool.rs"));
}

/// The dictionary of `oven.yaml`.
pub mod oven {
    include!(concat!(env!("OUT_DIR"), "/oven.rs"));
}

/// The etcher's device ID.
pub const DEVICE: u16 = 1;

/// Any error will do in an example.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The program's first argument, or else HSMS's usual port on loopback.
pub fn address() -> String {
    std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:5000".into())
}
