//! This toolkit against secsgem, Wireshark and mosquitto. `docs/interop.md` says what has to be installed.

mod catalogue;
#[cfg(target_os = "linux")]
mod full_disk;
mod gem;
mod links;
mod mosquitto;
mod tools;
mod wireshark;
