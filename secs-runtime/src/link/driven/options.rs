use alloc::boxed::Box;

use super::monitor::Tap;
use crate::Role;
use crate::link::Layer;

/// The settings that only a driven link has.
pub(in crate::link) struct Options {
    pub(super) inbox: usize,
    pub(super) refuse_unknown: bool,
    pub(super) tap: Option<Tap>,
    /// The lock only keeps a builder `Sync`.
    pub(super) layer: Option<std::sync::Mutex<Box<dyn Layer>>>,
}

impl Options {
    pub(in crate::link) fn new(role: Role) -> Self {
        Self { inbox: 16 << 20, refuse_unknown: role == Role::Equipment, tap: None, layer: None }
    }
}
