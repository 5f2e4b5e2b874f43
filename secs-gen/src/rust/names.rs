//! How generated code names the model's items and types.

use std::collections::{HashMap, HashSet};

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use secs_schema::model::{Home, ItemId, MessageDef, Model, Shape, Used};

use crate::codec::{self, ident};

pub struct Names {
    constants: HashMap<ItemId, Ident>,
    option: TokenStream,
}

impl Names {
    pub fn new(model: &Model, messages: &[&MessageDef], used: &Used) -> Self {
        let mut taken = HashSet::new();
        let mut constants = HashMap::new();
        for (id, item) in model.named_items().filter(|(id, _)| used.items.contains(id)) {
            // `Zone` and `ZONE` may both be items; the constants are private, so any name will do.
            let mut name = item.name.as_deref().unwrap_or_default().to_shouty_snake_case();
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            constants.insert(id, ident(&name));
        }
        let codes = used.items.iter().filter_map(|id| model[*id].enum_name());
        let types = used.types.iter().map(|id| &model[*id].name);
        let tables = &model.dictionary;
        let rows = (tables.reports.iter().map(|report| &report.heading.name))
            .chain(tables.events.iter().map(|event| &event.heading.name))
            .chain(tables.commands.iter().map(|command| &command.heading.name));
        let messages = messages.iter().map(|message| &message.name);
        let mut names = codes.chain(types).chain(messages).chain(rows);
        let option = if names.any(|name| name.rust == "Option") {
            quote!(::core::option::Option)
        } else {
            quote!(Option)
        };
        Self { constants, option }
    }

    /// The constant in `mod rules` for an item that has a name of its own.
    pub fn constant(&self, id: ItemId) -> Option<&Ident> {
        self.constants.get(&id)
    }

    pub fn item_codec(&self, model: &Model, id: ItemId) -> TokenStream {
        self.constant(id).map_or_else(|| codec::rules(&model[id]), |name| quote!(rules::#name))
    }

    pub fn option(&self) -> &TokenStream {
        &self.option
    }

    /// The Rust type of a shape. Types defined in `here` are in scope, and others get their
    /// module's path.
    pub fn rust_type(&self, model: &Model, shape: &Shape, here: Option<Home>) -> TokenStream {
        codec::shape_type(model, shape, &self.option, &|shape| {
            let (name, home) = match *shape {
                Shape::Item(id) => (model[id].enum_name()?, model[id].home),
                Shape::Type(id) => (&model[id].name, model[id].home),
                _ => return None,
            };
            let name = ident(&name.rust);
            let module = ident(home.module().unwrap_or("shared"));
            Some(if here == Some(home) { quote!(#name) } else { quote!(#module::#name) })
        })
    }
}
