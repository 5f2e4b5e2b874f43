//! What the four derives share: reading the input, and wrapping the output.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use secs_gen::codec::{self, Codec, FieldPlan, Member};
use secs_runtime::Role;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Ident, LitStr, Result, Type};

use crate::attributes::Attributes;
use crate::{checked, code, schema, standalone};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Message,
    Record,
    Choice,
    Code,
}

/// A field of the user's struct, or a variant of their choice.
pub struct Slot {
    /// The field's or the variant's name. A tuple's field has none.
    pub ident: Option<Ident>,
    pub member: Member,
    /// `()` for a variant with no value.
    pub ty: Type,
    pub attributes: Attributes,
}

impl Slot {
    /// Its name for matching and in errors.
    pub fn name(&self) -> Result<String> {
        match (&self.ident, &self.member) {
            (Some(ident), _) => self.attributes.name(ident),
            (None, Member::Position(index)) => {
                self.attributes.name(&quote::format_ident!("_{index}"))
            }
            (None, _) => Ok(String::new()),
        }
    }

    /// The place of its type, with the macro's own names in scope.
    pub fn span(&self) -> Span {
        Span::call_site().located_at(self.ty.span())
    }

    pub fn plan(&self, label: String, codec: Codec) -> FieldPlan {
        FieldPlan { label, member: self.member.clone(), codec, span: self.span() }
    }
}

pub fn derive(input: TokenStream, kind: Kind) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let tokens = expand(&input, kind).unwrap_or_else(|error| {
        let (error, stand_in) = (error.into_compile_error(), stand_in(&input, kind));
        quote!(#error #stand_in)
    });
    let imports = codec::imports();
    quote! {
        #[allow(unused, clippy::all)]
        const _: () = {
            #imports
            #tokens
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
        (Kind::Message, Some(model)) => checked::message(input, attributes, model),
        (Kind::Message, None) => standalone::message(input, attributes),
        (_, Some(model)) => checked::shape(input, attributes, model, kind),
        (_, None) => standalone::shape(input, attributes, kind),
    }?;
    Ok(quote!(#watch #tokens))
}

/// Implementations that never run, so that one mistake is not followed by errors at every use.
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

/// A choice's variants, or else a struct's fields.
pub fn slots(input: &DeriveInput, kind: Kind) -> Result<Vec<Slot>> {
    match (&input.data, kind) {
        (Data::Enum(data), Kind::Choice) if !data.variants.is_empty() => {
            all(data.variants.iter().map(variant_slot))
        }
        (_, Kind::Choice) => Err(Error::new(input.ident.span(), "expected an enum with variants")),
        (Data::Struct(data), _) => all(data.fields.iter().enumerate().map(|(index, field)| {
            Ok(Slot {
                ident: field.ident.clone(),
                member: field.ident.clone().map_or(Member::Position(index), Member::Named),
                ty: field.ty.clone(),
                attributes: Attributes::parse(&field.attrs)?,
            })
        })),
        _ => Err(Error::new(
            input.ident.span(),
            "expected a struct; an enum is a `SecsChoice` or a `SecsCode`",
        )),
    }
}

fn variant_slot(variant: &syn::Variant) -> Result<Slot> {
    let (member, ty) = match &variant.fields {
        Fields::Unit => (Member::None, syn::parse_quote_spanned!(variant.ident.span()=> ())),
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            Attributes::parse(&fields.unnamed[0].attrs)?.allow(&[], "a variant's value")?;
            (Member::Position(0), fields.unnamed[0].ty.clone())
        }
        fields => {
            return Err(Error::new_spanned(
                fields,
                "a variant holds one value; put more in a `SecsRecord`",
            ));
        }
    };
    Ok(Slot {
        ident: Some(variant.ident.clone()),
        member,
        ty,
        attributes: Attributes::parse(&variant.attrs)?,
    })
}

/// The `from` attribute; `None` for both.
pub fn sender(attributes: &Attributes) -> Result<Option<Role>> {
    let Some(from) = attributes.get::<LitStr>("from")? else { return Ok(None) };
    match from.value().as_str() {
        "host" => Ok(Some(Role::Host)),
        "equipment" => Ok(Some(Role::Equipment)),
        "both" => Ok(None),
        _ => Err(Error::new(from.span(), "expected \"host\", \"equipment\" or \"both\"")),
    }
}

/// All the values, or all the errors.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

/// A compile-time check that the `reply` type is the next function of the same stream.
pub fn check_reply(reply: &Type, primary: secs_runtime::MessageId) -> Result<TokenStream> {
    let id = primary
        .reply()
        .ok_or_else(|| Error::new_spanned(reply, format!("{primary} cannot have a reply")))?;
    let (stream, function, complaint) =
        (id.stream(), id.function(), format!("the reply to {primary} is {id}"));
    Ok(quote::quote_spanned! {reply.span()=>
        const _: () = {
            let id = <#reply as secs::Message>::INFO.id();
            ::core::assert!(id.stream() == #stream && id.function() == #function, #complaint);
        };
    })
}
