//! The acknowledge codes that GEM's code sends or looks for, with an enum for each item.
//!
//! A variant has the code's name in the built-in dialects, and its value in the standard. A dialect
//! that has a code of that name may give it another value.

use super::DataItem;

/// A code of any item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Code {
    pub item: DataItem,
    pub name: &'static str,
    /// The value for a dialect that has no code of this name.
    pub standard_value: u8,
}

impl Code {
    /// The code that accepts a request, in an item that calls it `Accepted`.
    pub const fn accepted(item: DataItem) -> Self {
        Self { item, name: "Accepted", standard_value: 0 }
    }

    /// The same code in another item, as CMDA shares its codes with HCACK.
    pub const fn in_item(self, item: DataItem) -> Self {
        Self { item, ..self }
    }
}

/// The enum of one item's codes.
pub trait ItemCode: Into<Code> {
    const ITEM: DataItem;
}

macro_rules! codes {
    ($($type:ident in $item:ident { $($name:ident = $value:literal),+ })+) => {
        $(
            #[derive(Debug, Clone, Copy, PartialEq, Eq)]
            pub enum $type {
                $($name = $value,)+
            }

            impl ItemCode for $type {
                const ITEM: DataItem = DataItem::$item;
            }

            impl From<$type> for Code {
                fn from(code: $type) -> Self {
                    let name = match code {
                        $($type::$name => stringify!($name),)+
                    };
                    Self { item: $type::ITEM, name, standard_value: code as u8 }
                }
            }
        )+

        /// Every code of this module.
        pub fn all() -> impl Iterator<Item = Code> {
            [$($(Code::from($type::$name),)+)+].into_iter()
        }
    };
}

codes! {
    Ackc5 in ACKC5 { Accepted = 0, Error = 1 }
    Ackc7 in ACKC7 { Accepted = 0, PermissionNotGranted = 1, MatrixOverflow = 3, PpidNotFound = 4 }
    Ackc10 in ACKC10 { Accepted = 0, NotDisplayed = 1, TerminalUnavailable = 2 }
    Aled in ALED { Disable = 0, Enable = 0x80 }
    Cepack in CEPACK { UnknownName = 1, IllegalValue = 2, IllegalFormat = 3, MisusedName = 4 }
    Commack in COMMACK { Accepted = 0 }
    Drack in DRACK {
        Accepted = 0, NoSpace = 1, InvalidFormat = 2, AlreadyDefined = 3, UnknownVid = 4
    }
    Eac in EAC { Accepted = 0, UnknownEcid = 1, Busy = 2, OutOfRange = 3 }
    Erack in ERACK { Accepted = 0, UnknownCeid = 1 }
    Grant in GRANT { Granted = 0, NoSpace = 2 }
    Grant6 in GRANT6 { Granted = 0 }
    Hcack in HCACK {
        Done = 0, UnknownCommand = 1, CannotPerformNow = 2, InvalidParameter = 3,
        WillFinishLater = 4, AlreadyInState = 5, UnknownObject = 6
    }
    Limitack in LIMITACK {
        UnknownLimitid = 1, AboveMaximum = 2, BelowMinimum = 3, Inverted = 4, IllegalFormat = 5,
        NotANumber = 6, DuplicateLimit = 7
    }
    Lrack in LRACK {
        Accepted = 0, NoSpace = 1, InvalidFormat = 2, AlreadyLinked = 3, UnknownCeid = 4,
        UnknownRptid = 5
    }
    Lvack in LVACK { UnknownVid = 1, NoLimitsSupport = 2, RepeatedVid = 3, InvalidLimit = 4 }
    Oflack in OFLACK { Accepted = 0 }
    Onlack in ONLACK { Accepted = 0, NotAllowed = 1, AlreadyOnLine = 2 }
    Ppgnt in PPGNT { Granted = 0, AlreadyHave = 1, NoSpace = 2, InvalidPpid = 3, Busy = 4 }
    Rsda in RSDA { Accepted = 0, Busy = 1, NothingSpooled = 2 }
    Rspack in RSPACK { Accepted = 0, Rejected = 1 }
    Strack in STRACK {
        NotAllowed = 1, UnknownStream = 2, UnknownFunction = 3, SecondaryFunction = 4
    }
    Tiaack in TIAACK {
        Accepted = 0, TooManySvids = 1, NoMoreTraces = 2, InvalidPeriod = 3, UnknownSvid = 4,
        InvalidRepgsz = 5
    }
    Tiack in TIACK { Accepted = 0, NotDone = 1 }
    Vlaack in VLAACK { Accepted = 0, DefinitionError = 1, CannotPerformNow = 2 }
}
