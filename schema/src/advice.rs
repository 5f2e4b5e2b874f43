//! Finds the built-in add-on that would resolve a validation error or warning.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use secs_runtime::{Error, ErrorKind, MessageId, RawMessage, Role, Validation};

use crate::load::built_in::{self, BuiltIn};
use crate::load::{Node, Origin, Request};
use crate::report::Report;
use crate::{Schema, document};

/// Returns the name of the built-in add-on that defines this message.
pub fn add_on_with(id: MessageId) -> Option<&'static str> {
    static OWNERS: LazyLock<HashMap<MessageId, &str>> = LazyLock::new(|| {
        let owned = |add_on: &'static BuiltIn| {
            let files = add_on.files.iter();
            let ids =
                files.flat_map(|(path, text)| document::read(path, text.as_bytes(), message_ids));
            ids.flatten().map(|id| (id, add_on.name))
        };
        built_in::STREAMS.iter().flat_map(owned).collect()
    });
    OWNERS.get(&id).copied()
}

fn message_ids(root: &Node, _: &mut Report) -> Vec<MessageId> {
    let messages = root.get("messages").and_then(Node::as_map).unwrap_or_default();
    messages.iter().filter_map(|(id, _)| id.as_text()?.parse().ok()).collect()
}

/// A message's errors and warnings as text.
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "not public API")]
pub struct Advised {
    pub errors: Vec<String>,
    pub warnings: Vec<String>,
}

impl Schema {
    /// Converts the `findings` of [`inspect`](Self::inspect) to text. A finding gets a hint if
    /// including the add-on `lenient` would resolve it.
    #[doc(hidden)]
    pub fn advise(
        &self,
        message: &RawMessage,
        sender: Option<Role>,
        findings: &Validation,
    ) -> Advised {
        // `lenient` never resolves a warning about a value, and every message of a log may have
        // such a warning.
        let is_value_warning =
            |finding: &Error| finding.kind() == ErrorKind::Warning && finding.offset().is_some();
        let is_worth_trying = !findings.findings().iter().all(is_value_warning)
            && self.model.message(message.id()).is_some();
        let lenient = is_worth_trying.then(|| self.lenient()).flatten();
        let left = lenient.map(|schema| Left::of(schema.inspect(message, sender).validation()));
        let word = |finding: &Error| {
            let is_cured = left.as_ref().is_some_and(|left| !left.has(finding));
            let advice = if is_cured { " (`include: [lenient]` accepts this)" } else { "" };
            format!("{finding}{advice}")
        };
        Advised {
            errors: findings.errors().map(word).collect(),
            warnings: findings.warnings().map(word).collect(),
        }
    }

    fn lenient(&self) -> Option<&Self> {
        let load = || {
            // Opening a pipe a second time could block forever.
            let can_reread = self.files.iter().all(|path| path.is_file() || path.is_dir());
            can_reread.then(|| Self::resolve(with_lenient(&self.request)).ok().map(Box::new))?
        };
        self.lenient.get_or_init(load).as_deref()
    }
}

/// Returns the request for the same schema with the add-on `lenient` included.
fn with_lenient(request: &Request) -> Request {
    let own = match request.origin {
        Origin::Path { .. } => request.clone(),
        Origin::BuiltIn(BuiltIn { name, .. }) => Request {
            bytes: Some(format!("version: 1\nextends: {name}").as_bytes().into()),
            ..Origin::BuiltIn(&BuiltIn { name: "overlay", files: &[] }).into()
        },
    };
    Request { add_on: Some(built_in::LENIENT), ..own }
}

/// The findings that remain with `lenient`. A finding in the body is identified by its offset,
/// because its text changes when the schema accepts more at that offset.
struct Left {
    places: HashSet<(usize, bool)>,
    others: Vec<Error>,
}

impl Left {
    fn of(validation: &Validation) -> Self {
        let all = validation.findings().iter();
        let others = all.clone().filter(|finding| finding.offset().is_none()).cloned().collect();
        Self { places: all.filter_map(place).collect(), others }
    }

    fn has(&self, finding: &Error) -> bool {
        place(finding)
            .map_or_else(|| self.others.contains(finding), |place| self.places.contains(&place))
    }
}

fn place(finding: &Error) -> Option<(usize, bool)> {
    Some((finding.offset()?, finding.kind() == ErrorKind::Warning))
}
