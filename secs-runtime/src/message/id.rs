use core::fmt;
use core::str::FromStr;

/// A stream and a function. It displays as `S2F41`, and parses from that form in upper or lower
/// case.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MessageId {
    stream: u8,
    function: u8,
}

impl MessageId {
    /// The highest stream. The eighth bit of its byte is the W-bit.
    pub const MAX_STREAM: u8 = 127;

    /// The id of this stream and function.
    ///
    /// # Panics
    ///
    /// If the stream is above 127. Use [`MessageId::try_new`] for untrusted input.
    pub const fn new(stream: u8, function: u8) -> Self {
        Self::try_new(stream, function).expect("a stream is at most 127")
    }

    /// The id of this stream and function, unless the stream is above 127.
    pub const fn try_new(stream: u8, function: u8) -> Option<Self> {
        if stream <= Self::MAX_STREAM { Some(Self { stream, function }) } else { None }
    }

    /// The stream.
    pub const fn stream(self) -> u8 {
        self.stream
    }

    /// The function.
    pub const fn function(self) -> u8 {
        self.function
    }

    /// Whether the function is odd: a message that opens a transaction.
    pub const fn is_primary(self) -> bool {
        self.function % 2 == 1
    }

    /// The id of the reply to this message. Only a primary below function 255 can have one.
    pub const fn reply(self) -> Option<Self> {
        match self.function.checked_add(1) {
            Some(function) if self.is_primary() => Some(Self { stream: self.stream, function }),
            _ => None,
        }
    }
}

impl fmt::Display for MessageId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = alloc::string::String::with_capacity(8);
        for (letter, number) in [('S', self.stream), ('F', self.function)] {
            text.push(letter);
            text.push_str(itoa::Buffer::new().format(number));
        }
        f.pad(&text)
    }
}

impl fmt::Debug for MessageId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for MessageId {
    type Err = ParseIdError;

    fn from_str(text: &str) -> Result<Self, ParseIdError> {
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let (stream, function) = text
            .strip_prefix(['S', 's'])
            .and_then(|rest| rest.split_once(['F', 'f']))
            .filter(|(stream, function)| is_number(stream) && is_number(function))
            .ok_or(ParseIdError::Syntax)?;
        let stream = stream.parse().map_err(|_| ParseIdError::Stream)?;
        let function = function.parse().map_err(|_| ParseIdError::Function)?;
        Self::try_new(stream, function).ok_or(ParseIdError::Stream)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for MessageId {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for MessageId {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        alloc::string::String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

/// Why text is not a [`MessageId`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseIdError {
    /// It is not of the form `SxFy`.
    Syntax,
    /// The stream is above 127.
    Stream,
    /// The function is above 255.
    Function,
}

impl fmt::Display for ParseIdError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax => "a message id is a stream and a function, such as S2F41",
            Self::Stream => "a stream is at most 127",
            Self::Function => "a function is at most 255",
        })
    }
}

impl core::error::Error for ParseIdError {}
