//! This toolkit against secsgem and Wireshark. `docs/interop.md` says what has to be installed.

mod catalogue;
mod gem;
mod links;
mod tools;
mod wireshark;
