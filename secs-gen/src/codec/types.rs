//! The Rust types that hold shapes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use secs_runtime::Format;
use secs_schema::model::{ItemDef, ItemKind, Model, Shape};

use super::ident::ident;

/// The type of a shape in generated code.
pub fn generated_type(model: &Model, shape: &Shape, option: &TokenStream) -> TokenStream {
    shape_type(model, shape, option, &|shape| {
        let name = match shape {
            Shape::Item(id) => model[*id].enum_name()?,
            Shape::Type(id) => &model[*id].name,
            _ => return None,
        };
        Some(ident(&name.rust).into_token_stream())
    })
}

/// The type of a shape. `option` is the path of `Option`, and `named` gives the types that a
/// dialect defines; where it gives none, a code is its integer.
pub fn shape_type(
    model: &Model,
    shape: &Shape,
    option: &TokenStream,
    named: &dyn Fn(&Shape) -> Option<TokenStream>,
) -> TokenStream {
    let inner = shape.inner().map(|inner| shape_type(model, inner, option, named));
    named(shape).unwrap_or_else(|| match (shape, shape.innermost()) {
        (Shape::Array(_), Shape::Item(id)) if model[*id].kind() == ItemKind::Open => quote!(#inner),
        // The prelude's `Vec` is not used, because a `no_std` crate does not have it.
        (Shape::List(_) | Shape::Array(_), _) => quote!(wire::Vec<#inner>),
        (Shape::Optional(_), _) => quote!(#option<#inner>),
        (Shape::Item(id), _) => item_type(&model[*id]),
        (Shape::Type(_) | Shape::Empty, _) => quote!(()),
    })
}

/// The type of an item's value, leaving aside any enum of its codes.
pub fn item_type(item: &ItemDef) -> TokenStream {
    match item.kind() {
        ItemKind::Number => number_type(item.format),
        ItemKind::Bytes => quote!(wire::Vec<u8>),
        ItemKind::Text => quote!(secs::Text),
        ItemKind::Clock => quote!(secs::Clock),
        ItemKind::Localized => quote!(secs::LocalizedText),
        ItemKind::Open => quote!(secs::Item),
    }
}

/// The type of one value of a numeric format, or else of one byte.
pub fn number_type(format: Format) -> TokenStream {
    match format {
        Format::Boolean => quote!(bool),
        Format::I1 => quote!(i8),
        Format::I2 => quote!(i16),
        Format::I4 => quote!(i32),
        Format::I8 => quote!(i64),
        Format::U2 => quote!(u16),
        Format::U4 => quote!(u32),
        Format::U8 => quote!(u64),
        Format::F4 => quote!(f32),
        Format::F8 => quote!(f64),
        _ => quote!(u8),
    }
}
