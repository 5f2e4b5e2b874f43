//! Writes the first draft of a tool's YAML schema, for the commands `secs import` and `secs infer`.
//!
//! Nothing here is public API, and any release may change it. Use the two commands instead.
//!
//! The module `import` reads SML templates, message libraries and tables. The module `infer` reads
//! recorded traffic. Each builds a `draft` of the messages and a `dictionary` of the tool's
//! variables, events and other tables. These are written as YAML, which `secs-schema` then loads
//! to check it.
//!
//! This example makes a schema from two SML templates, as `secs import` does:
//!
//! ```
//! use secs_draft::import::{Importer, Options};
//! use secs_runtime::Role;
//! use secs_schema::Schema;
//!
//! let mut importer = Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
//! importer.add("tool.sml", b"S1F1 W\n.\nS1F2\n<L [2] <A MDLN> <A SOFTREV>>\n.\n")?;
//! let imported = importer.finish()?;
//! assert_eq!(imported.messages, 2);
//! assert!(Schema::from_bytes("tool.yaml", imported.text.as_bytes()).is_ok());
//! # Ok::<(), String>(())
//! ```

#![doc(hidden)]
#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

pub mod dictionary;
mod draft;
pub mod import;
pub mod infer;
