//! Reading the user's type: what the expanders share.

use proc_macro2::{Span, TokenStream};
use secs_gen::codec::{Codec, FieldPlan, Member};
use secs_runtime::Role;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Ident, LitStr, Result, Type};

use crate::attributes::Attributes;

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

    /// The span of the slot's type, with the macro's own names in scope.
    pub fn span(&self) -> Span {
        Span::call_site().located_at(self.ty.span())
    }

    pub fn plan(&self, label: String, codec: Codec) -> FieldPlan {
        FieldPlan { label, member: self.member.clone(), codec, span: self.span() }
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
    // With the type's own span, lints would treat these paths as the user's code.
    let span = Span::call_site().located_at(reply.span());
    Ok(quote::quote_spanned! {span=>
        const _: () = {
            let id = <#reply as secs::Message>::INFO.id();
            ::core::assert!(id.stream() == #stream && id.function() == #function, #complaint);
        };
    })
}
