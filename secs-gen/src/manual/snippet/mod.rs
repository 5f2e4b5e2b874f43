//! The Rust that builds an example from the generated types, and sends it.
//!
//! `value` walks the shape beside the example to make an `expression`, which lays itself out.

mod expression;
mod value;

use std::fmt;

use expression::Expression;
use heck::ToSnakeCase;
use secs_runtime::{Encoding, Item, RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_schema::model::{Layout, MessageDef, Model};
use value::Writer;

use crate::codec::ident;

pub struct Snippet {
    /// Any imports, and the statement that binds `message`.
    pub build: String,
    /// The statement that sends it, with a `link` or a `responder`.
    pub send: &'static str,
}

/// The name of the module in which snippets expect the generated code.
pub fn module_name(model: &Model) -> String {
    let name = model.name.to_snake_case();
    let is_usable = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.is_ascii()
        && name != "secs_runtime";
    if is_usable { ident(&name).to_string() } else { "dialect".into() }
}

impl Snippet {
    pub(super) fn new(
        schema: &Schema,
        definition: &MessageDef,
        message: &RawMessage,
        sender: Option<Role>,
    ) -> Option<Self> {
        let mut writer = Writer::new(schema.model());
        // The items give the exact values. The data shows which variant was decoded and which
        // values are absent.
        let data = schema.inspect(message, sender).fields(Encoding::UTF8)?;
        let body = definition.body(sender.unwrap_or(Role::Host));
        let items = match (body.layout, message.item().ok()?) {
            (Layout::Record, Some(Item::List(items))) => items,
            (_, item) => Vec::from_iter(item),
        };
        let variant = sender.map(|sender| format!("::{sender:?}")).unwrap_or_default();
        let name = writer.path(&definition.id.to_string()) + &variant;
        let value = Expression::structure(name, writer.members(&body.fields, &items, &data)?);

        let imports = match Vec::from_iter(writer.imports).as_slice() {
            [] => String::new(),
            [only] => format!("use secs_runtime::{only};\n\n"),
            several => format!("use secs_runtime::{{{}}};\n\n", several.join(", ")),
        };
        let send = match (definition.id.is_primary(), definition.reply) {
            (false, _) => "responder.reply(&message).await?;",
            (true, ReplyRule::None) => "link.send(&message).await?;",
            (true, _) => "let reply = link.request(&message).await?;",
        };
        Some(Self { build: format!("{imports}let message = {};", value.print(0)), send })
    }
}

impl fmt::Display for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.build, self.send)
    }
}
