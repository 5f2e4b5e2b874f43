//! How generated code names the model's items and types.

use std::collections::{HashMap, HashSet};

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use secs_schema::model::{ItemId, MessageDef, Model, Shape, Used};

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
        let codes = used.items.iter().filter_map(|id| Some(&model[*id].codes.as_ref()?.name));
        let types = used.types.iter().map(|id| &model[*id].name);
        let mut names = codes.chain(types).chain(messages.iter().map(|message| &message.name));
        let option = match names.any(|name| name.rust == "Option") {
            true => quote!(::core::option::Option),
            false => quote!(Option),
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

    pub fn rust_type(&self, model: &Model, shape: &Shape) -> TokenStream {
        codec::generated_type(model, shape, &self.option)
    }
}
