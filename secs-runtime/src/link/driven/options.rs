use super::monitor::Tap;
use crate::Role;

/// The settings that only a driven link has.
pub(in crate::link) struct Options {
    pub(super) inbox: usize,
    pub(super) refuse_unknown: bool,
    pub(super) tap: Option<Tap>,
}

impl Options {
    pub(in crate::link) fn new(role: Role) -> Self {
        Self { inbox: 16 << 20, refuse_unknown: role == Role::Equipment, tap: None }
    }
}
