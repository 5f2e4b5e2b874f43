//! One dialect or add-on of a chain.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::sources::Origin;
use super::yaml::Node;
use crate::report::Span;

/// A file, or a folder of them.
#[derive(Debug)]
pub struct Layer {
    pub origin: Origin,
    /// The identity of `origin`. It is cached because computing it needs a system call.
    pub identity: PathBuf,
    pub documents: Vec<Node>,
    /// Whether the layer was named by `include`. If so, it may be applied over more layers than it
    /// was written for.
    pub is_add_on: bool,
    pub parent: Option<Parent>,
    /// The identities of what it includes, and of what those include.
    pub included: BTreeSet<PathBuf>,
}

/// What a layer extends.
#[derive(Debug)]
pub struct Parent {
    pub origin: Origin,
    pub identity: PathBuf,
    pub span: Span,
}

impl Layer {
    pub fn contains(&self, span: Span) -> bool {
        self.documents.iter().any(|document| document.span.file == span.file)
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_))
    }

    /// A top-level key, from whichever file gives it.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.documents.iter().find_map(|root| root.get(key).filter(|value| !value.is_null()))
    }

    pub fn extends(&self, other: &Self) -> bool {
        self.parent.as_ref().is_some_and(|parent| parent.identity == other.identity)
    }

    pub fn includes(&self, other: &Self) -> bool {
        self.included.contains(&other.identity)
    }

    /// Returns the layers of `beneath` that this layer extends or includes, followed by this layer.
    pub fn with_its_own<'a>(&'a self, beneath: &[&'a Self]) -> Vec<&'a Self> {
        let parent = beneath.iter().position(|layer| self.extends(layer));
        let (ancestors, others) = beneath.split_at(parent.map_or(beneath.len(), |at| at + 1));
        let included = others.iter().filter(|layer| self.includes(layer));
        ancestors.iter().chain(included).copied().chain([self]).collect()
    }
}
