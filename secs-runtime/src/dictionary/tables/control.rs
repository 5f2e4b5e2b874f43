/// GEM's control state. As a number it is the value of ControlState.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Control {
    /// Off-line, until the operator switches to on-line.
    EquipmentOffLine = 1,
    /// Off-line, and sending S1F1 to the host in order to go on-line.
    AttemptOnLine,
    /// Off-line, until the host requests on-line.
    HostOffLine,
    /// On-line, with the operator in charge.
    Local,
    /// On-line, with the host in charge.
    Remote,
}

#[doc(hidden)]
impl Control {
    /// As a schema spells them.
    pub const WORDS: [(&str, Self); 5] = [
        ("equipment_off_line", Self::EquipmentOffLine),
        ("attempt_on_line", Self::AttemptOnLine),
        ("host_off_line", Self::HostOffLine),
        ("local", Self::Local),
        ("remote", Self::Remote),
    ];

    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize - 1].0
    }
}
