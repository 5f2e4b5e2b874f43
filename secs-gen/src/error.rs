use std::path::PathBuf;
use std::{fmt, io};

use secs_runtime::MessageId;
use secs_schema::Diagnostics;

/// An error that prevented generation. Its text starts with `error:` and is formatted for a
/// terminal.
#[non_exhaustive]
pub enum Error {
    /// The schema has mistakes, or cannot be read.
    Schema(Diagnostics),
    /// A selected stream, message or row is not in the schema.
    NotInSchema(String),
    /// This text, given to `extern_path`, is not the path of a module.
    NotAPath(String),
    /// There is no output folder: `$OUT_DIR` is not set, and `out_dir` was not called.
    NoOutDir,
    /// A file cannot be written.
    Write(PathBuf, io::Error),
    /// With this message, the manual would have more than `limit` bytes.
    #[doc(hidden)]
    ManualTooLarge { message: MessageId, limit: usize },
    /// The manual would repeat more than `limit` bytes of the dictionary.
    #[doc(hidden)]
    TablesTooLarge { limit: usize },
}

impl From<Diagnostics> for Error {
    fn from(diagnostics: Diagnostics) -> Self {
        Self::Schema(diagnostics)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Schema(diagnostics) => diagnostics.fmt(f),
            Self::NotInSchema(name) => {
                write!(
                    f,
                    "error: the filter names `{}`, which the schema lacks",
                    name.escape_debug()
                )
            }
            Self::NotAPath(text) => {
                let text = text.escape_debug();
                write!(f, "error: `{text}` is not the path of a module, such as `::site::gem`")
            }
            Self::NoOutDir => {
                f.write_str("error: OUT_DIR is not set; outside build.rs, give `out_dir`")
            }
            Self::Write(path, error) => {
                write!(f, "error: cannot write {}: {error}", path.display())
            }
            Self::ManualTooLarge { message, limit } => write!(
                f,
                "error: the manual is over {} MiB by {message}, as each message repeats the \
                 descriptions and codes of what it uses; shorten those, or keep `only` some messages",
                limit >> 20
            ),
            Self::TablesTooLarge { limit } => write!(
                f,
                "error: the links and codes in the manual's dictionary are over {} MiB; \
                 shorten the lists that its rows have, or name the shapes that they repeat",
                limit >> 20
            ),
        }
    }
}

// `unwrap` and `main` print errors with `Debug`, so `Debug` gives the same text as `Display`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
