//! Passes a type to the expander for its kind, and wraps the result.

use proc_macro2::TokenStream;
use quote::quote;
use secs_gen::codec;
use syn::{DeriveInput, Error, LitStr, Result};

use crate::attributes::Attributes;
use crate::input::Kind;
use crate::shadowed::Shadowed;
use crate::{checked, code, rows, schema, standalone};

pub fn derive(input: TokenStream, kind: Kind) -> TokenStream {
    let mut shadowed = Shadowed::default();
    let input: DeriveInput = match syn::parse2(shadowed.rename(input)) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let tokens = expand(&input, kind).unwrap_or_else(|error| {
        let (error, stand_in) = (error.into_compile_error(), stand_in(&input, kind));
        quote!(#error #stand_in)
    });
    let (aliases, imports) = (shadowed.imports(), codec::imports());
    quote! {
        #[allow(unused, clippy::all)]
        const _: () = {
            #aliases
            const _: () = {
                #imports
                #tokens
            };
        };
    }
}

fn expand(input: &DeriveInput, kind: Kind) -> Result<TokenStream> {
    if !input.generics.params.is_empty() {
        return Err(Error::new_spanned(&input.generics, "a SECS-II type cannot be generic"));
    }
    let attributes = Attributes::parse(&input.attrs)?;
    let schema = attributes.get::<LitStr>("schema")?.map(|name| schema::load(&name)).transpose()?;
    let watch = schema.as_deref().map(schema::watch);
    let tokens = match (kind, schema.as_deref().map(|schema| schema.model())) {
        (Kind::Code, model) => code::expand(input, attributes, model),
        (Kind::Message, Some(model)) if attributes.key("command").is_some() => {
            rows::command(input, attributes, model)
        }
        (Kind::Record, Some(model)) if attributes.key("report").is_some() => {
            rows::report(input, attributes, model)
        }
        (Kind::Message, Some(model)) => checked::message(input, attributes, model),
        (Kind::Message, None) => standalone::message(input, attributes),
        (_, Some(model)) => checked::shape(input, attributes, model, kind),
        (_, None) => standalone::shape(input, attributes, kind),
    }?;
    Ok(quote!(#watch #tokens))
}

/// Emits stub implementations, so that one mistake does not cause an error at every use of the
/// type.
fn stand_in(input: &DeriveInput, kind: Kind) -> TokenStream {
    let name = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let message = (kind == Kind::Message).then(|| {
        quote! {
            impl #parameters secs::Message for #name #arguments #bounds {
                const INFO: secs::MessageInfo =
                    secs::MessageInfo::new((0, 0), "", secs::Direction::Both, secs::ReplyRule::None);
            }
        }
    });
    quote! {
        impl #parameters wire::Wire for #name #arguments #bounds {
            fn read(_: &mut wire::Decoder<'_>) -> wire::Result<Self> { ::core::unreachable!() }
            fn check(&self, _: &mut secs::Validation) -> usize { ::core::unreachable!() }
            fn write(&self, _: &mut wire::Vec<u8>) { ::core::unreachable!() }
        }
        #message
    }
}
