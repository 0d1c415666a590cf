/// A CAN identifier, without flag bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Id {
    /// 11 bits.
    Standard(u16),
    /// 29 bits.
    Extended(u32),
}

/// Why a frame cannot be encoded or decoded. A text is the DBC's name of a signal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bus has no frame with this id.
    UnknownId(Id),
    /// A payload or a buffer is shorter than the frame.
    TooShort {
        /// The frame's size in bytes.
        needed: usize,
        /// The size that was given.
        found: usize,
    },
    /// A physical value is NaN.
    NotANumber(&'static str),
    /// A value breaks the DBC's limits or does not fit its signal.
    OutOfRange(&'static str),
    /// A multiplexer's value does not select the variant that holds it.
    WrongVariant(&'static str),
}

impl core::fmt::Display for Error {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::UnknownId(Id::Standard(id)) => write!(f, "no frame has the id {id:03X}"),
            Self::UnknownId(Id::Extended(id)) => write!(f, "no frame has the id {id:08X}"),
            Self::TooShort { needed, found } => {
                write!(f, "the frame needs {needed} bytes, not {found}")
            }
            Self::NotANumber(name) => write!(f, "{name} is not a number"),
            Self::OutOfRange(name) => write!(f, "{name} is out of range"),
            Self::WrongVariant(name) => write!(f, "the value of {name} selects another variant"),
        }
    }
}

impl core::error::Error for Error {}

/// What the DBC says of a signal.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Signal {
    /// As the DBC spells it.
    pub name: &'static str,
    /// The physical value is `raw * factor + offset`.
    pub factor: f64,
    /// The physical value of a raw 0.
    pub offset: f64,
    /// Empty if there is none.
    pub unit: &'static str,
    /// The physical minimum and maximum.
    pub limits: Option<(f64, f64)>,
}
