//! The Rust that each manual shows compiles, and encodes to the bytes that are shown beside it.

use secs_runtime::Message;
use secs_runtime::link::{Link, LinkError, Responder};

/// The sending is compiled against a real link, but not run.
macro_rules! snippet {
    ($bytes:expr, $build:block, $message:ident, $link:ident, $responder:ident, $send:block) => {{
        let $message = $build;
        assert_encodes(&$message, &$bytes);
        let _ = async |$link: Link, $responder: Responder| {
            $send;
            Ok::<_, LinkError>(())
        };
    }};
}

#[track_caller]
fn assert_encodes<M: Message>(message: &M, bytes: &[u8]) {
    assert_eq!(message.encode().unwrap(), bytes, "{}", M::INFO.id());
}

#[allow(unused_variables, clippy::let_and_return, reason = "a snippet is part of a program")]
mod manuals {
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/manual-snippets.rs"));
}
