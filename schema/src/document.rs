//! Reads another kind of YAML file, with a schema's diagnostics. This is not public API.

use crate::Diagnostics;
use crate::load::Chain;
pub use crate::load::{Entry, Keys, Node, duplicate};
pub use crate::report::Report;

/// Parses a YAML file and returns the result of calling `read` on its root node. Fails if the file
/// is not YAML or if `read` reports an error.
pub fn read<T>(
    name: &str,
    bytes: &[u8],
    read: impl FnOnce(&Node, &mut Report) -> T,
) -> Result<T, Diagnostics> {
    let mut chain = Chain::empty();
    let result = chain.parse_alone(name, bytes).map(|root| read(&root, &mut chain.report));
    let result = result.filter(|_| !chain.report.has_errors());
    result.ok_or_else(|| Diagnostics::new(chain.report, &chain.sources))
}
