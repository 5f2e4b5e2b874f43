use core::fmt;

use super::MessageId;

/// One end of a link. It displays as `host` or `equipment`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The factory's computer.
    Host,
    /// The tool.
    Equipment,
}

impl Role {
    /// The other end.
    pub const fn peer(self) -> Self {
        match self {
            Self::Host => Self::Equipment,
            Self::Equipment => Self::Host,
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Host => "host",
            Self::Equipment => "equipment",
        })
    }
}

/// Who may send a message. It displays as `H->E`, `H<-E` or `H<->E`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Only the host.
    FromHost,
    /// Only the equipment.
    FromEquipment,
    /// Either.
    Both,
}

impl Direction {
    /// The sender, if there is only one.
    pub const fn sender(self) -> Option<Role> {
        match self {
            Self::FromHost => Some(Role::Host),
            Self::FromEquipment => Some(Role::Equipment),
            Self::Both => None,
        }
    }

    /// Whether `sender` may send the message.
    pub fn allows(self, sender: Role) -> bool {
        self.sender().is_none_or(|only| only == sender)
    }
}

impl From<Role> for Direction {
    fn from(sender: Role) -> Self {
        match sender {
            Role::Host => Self::FromHost,
            Role::Equipment => Self::FromEquipment,
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::FromHost => "H->E",
            Self::FromEquipment => "H<-E",
            Self::Both => "H<->E",
        })
    }
}

/// Whether a message asks for a reply: the rule for its W-bit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ReplyRule {
    /// The W-bit is clear.
    None,
    /// The sender chooses.
    Optional,
    /// The W-bit is set.
    Required,
}

/// What a schema says about a message, apart from its body.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MessageInfo {
    id: MessageId,
    name: &'static str,
    direction: Direction,
    reply: ReplyRule,
    single_block: bool,
}

impl MessageInfo {
    #[doc(hidden)]
    pub const fn new(
        (stream, function): (u8, u8),
        name: &'static str,
        direction: Direction,
        reply: ReplyRule,
    ) -> Self {
        Self { id: MessageId::new(stream, function), name, direction, reply, single_block: false }
    }

    #[doc(hidden)]
    pub const fn single_block(mut self) -> Self {
        self.single_block = true;
        self
    }

    /// The stream and function.
    pub const fn id(&self) -> MessageId {
        self.id
    }

    /// The name in the schema.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Who may send it.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// Whether it asks for a reply.
    pub const fn reply(&self) -> ReplyRule {
        self.reply
    }

    /// Whether its body should fit in one SECS-I block.
    pub const fn is_single_block(&self) -> bool {
        self.single_block
    }
}
