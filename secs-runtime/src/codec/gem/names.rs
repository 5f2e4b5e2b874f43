//! The names that GEM's code looks up in a schema, as enums, so that the compiler checks them.
//!
//! A name that a dialect lacks falls back to the standard's format or value. A misspelt string would
//! do the same in silence. The tests compare each enum with the built-in schemas.

use core::fmt;

macro_rules! names {
    ($($(#[$doc:meta])+ $type:ident { $($name:ident,)+ })+) => {$(
        $(#[$doc])+
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum $type {
            $($name,)+
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$name,)+];

            /// The name as a schema spells it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)+
                }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|known| known.name() == name)
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }
    )+};
}

names! {
    /// A data item of SECS-II.
    DataItem {
        ACKC5, ACKC6, ACKC7, ACKC10, ALCD, ALED, ALID, ALTX, CEID, CENAME, CEPACK, CMDA, COMMACK,
        CPACK, CPNAME, DATAID, DATALENGTH, DRACK, DSPER, DVVALNAME, EAC, ECID, ECNAME, ERACK, FCNID,
        GRANT, GRANT6, HCACK, LENGTH, LIMITACK, LIMITID, LRACK, LVACK, MDLN, OBJSPEC, OFLACK,
        ONLACK, PFCD, PPBODY, PPGNT, PPID, RCMD, REPGSZ, RPTID, RSDA, RSDC, RSPACK, SMPLN, SOFTREV,
        STIME, STRACK, STRID, SVID, SVNAME, TEXT, TIAACK, TIACK, TID, TIME, TOTSMP, TRID, UNITS,
        VID, VLAACK,
    }

    /// What a variable is to GEM, as its `gem:` key says.
    VariableRole {
        AlarmID, AlarmsEnabled, AlarmsSet, AnnotateEventReports, ChangedECID, Clock, ControlState,
        EnableSpooling, EstablishCommunicationsTimeout, EventLimit, EventsEnabled, LimitVariable,
        MaxSpoolTransmit, OverWriteSpool, PPChangeName, PPChangeStatus, PPExecName,
        PreviousProcessState, ProcessState, SpoolCountActual, SpoolCountTotal, SpoolFullTime,
        SpoolStartTime, TimeFormat, TransitionType,
    }

    /// What an event is to GEM, as its `gem:` key says.
    EventRole {
        ControlStateLocal, ControlStateRemote, EquipmentOffLine, MessageRecognition,
        OperatorCommandIssued, OperatorEquipmentConstantChange, ProcessingStateChange,
        ProcessProgramChange, ProcessProgramSelected, SpoolingActivated, SpoolingDeactivated,
        SpoolTransmitFailure,
    }
}
