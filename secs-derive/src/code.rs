//! Enums of codes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use secs_gen::codec::{self, CodePlan};
use secs_runtime::Format;
use secs_schema::model::{CodeDef, Codes, ItemDef, Model, Name, integer_bounds};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Expr, Fields, Ident, LitStr, Result, Type, Variant};

use crate::attributes::{Attributes, number};
use crate::field;
use crate::input::all;
use crate::schema::suggestion;

pub fn expand(
    input: &DeriveInput,
    attributes: Attributes,
    model: Option<&Model>,
) -> Result<TokenStream> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new(input.ident.span(), "expected an enum"));
    };
    let (named, others): (Vec<_>, Vec<_>) =
        data.variants.iter().partition(|variant| variant.fields.is_empty());
    let (other, raw) = match others.as_slice() {
        [Variant { ident, fields: Fields::Unnamed(fields), .. }] if fields.unnamed.len() == 1 => {
            (ident, &fields.unnamed[0].ty)
        }
        _ => {
            let message =
                "expected one variant such as `Other(u8)`, as tools send codes of their own";
            return Err(Error::new(input.ident.span(), message));
        }
    };
    let (item, codes) = match model {
        Some(model) => from_schema(&input.ident, attributes, &named, model)?,
        None => from_attributes(&input.ident, attributes, &named, raw)?,
    };
    let generated = codec::number_type(item.format);
    let check = quote_spanned!(raw.span()=> const _: () = wire::holds::<#raw, #generated>(););
    let plan = CodePlan {
        name: input.ident.clone(),
        raw: raw.to_token_stream(),
        rules: codec::rules(&item),
        variants: named.iter().map(|variant| variant.ident.clone()).zip(&codes).collect(),
        other: other.clone(),
    };
    Ok(quote!(#check #plan))
}

/// The item, and the code of each variant.
fn from_schema(
    owner: &Ident,
    attributes: Attributes,
    variants: &[&Variant],
    model: &Model,
) -> Result<(ItemDef, Vec<CodeDef>)> {
    let attributes = attributes.allow(&["schema", "item"], "an enum of codes with a schema")?;
    let named: LitStr = attributes.require("item", owner)?;
    let name = named.value();
    let coded = || {
        model
            .named_items()
            .filter_map(|(_, item)| Some((item.name.as_ref()?, item, item.codes.as_ref()?)))
    };
    let Some((_, item, Codes { table, .. })) = coded().find(|(known, ..)| **known == name) else {
        let hint = suggestion(&name, coded().map(|(known, ..)| known));
        return Err(Error::new(
            named.span(),
            format!("`{}` has no item `{name}` with codes{hint}", model.name),
        ));
    };
    let codes = all(variants.iter().map(|variant| {
        let attributes = Attributes::parse(&variant.attrs)?
            .allow(&["rename"], "a code that a schema describes")?;
        let written = attributes.name(&variant.ident)?;
        let code = table
            .iter()
            .find(|code| [&code.name.written, &code.name.rust].contains(&&written))
            .ok_or_else(|| {
                let hint = suggestion(&written, table.iter().map(|code| &code.name.rust));
                Error::new(
                    variant.ident.span(),
                    format!("{name} has no code named `{written}`{hint}"),
                )
            })?;
        match &variant.discriminant {
            Some((_, value)) if number::<i128>(value)? != code.value => {
                Err(Error::new_spanned(value, format!("the schema makes this {}", code.value)))
            }
            _ => Ok(code.clone()),
        }
    }))?;
    let missing = table.iter().filter(|code| !codes.iter().any(|given| given.value == code.value));
    let missing: Vec<_> = missing.map(|code| &*code.name.rust).collect();
    if !missing.is_empty() {
        return Err(Error::new(
            owner.span(),
            format!("{name} also has `{}`", missing.join("`, `")),
        ));
    }
    Ok((item.clone(), codes))
}

fn from_attributes(
    owner: &Ident,
    attributes: Attributes,
    variants: &[&Variant],
    raw: &Type,
) -> Result<(ItemDef, Vec<CodeDef>)> {
    let attributes = attributes.allow(&["format"], "an enum of codes with no `schema`")?;
    // Nearly every acknowledge code in E5 is one binary byte.
    let usual = field::own_format(raw)
        .map(|format| if format == Format::U1 { Format::Binary } else { format });
    let format = field::format(&attributes)?.or(usual);
    let (format, (least, greatest)) = (format.zip(format.and_then(integer_bounds)))
        .ok_or_else(|| Error::new_spanned(raw, "codes are integers"))?;
    let mut seen = Vec::new();
    let table = all(variants.iter().map(|variant| {
        let attributes =
            Attributes::parse(&variant.attrs)?.allow(&["code", "success", "rename"], "a code")?;
        let written: Expr = match &variant.discriminant {
            Some((_, value)) if attributes.key("code").is_none() => value.clone(),
            _ => attributes.require("code", &variant.ident)?,
        };
        let value = number(&written)?;
        if !(least..=greatest).contains(&value) {
            return Err(Error::new_spanned(written, format!("code {value} does not fit {format}")));
        }
        if seen.contains(&value) {
            return Err(Error::new_spanned(written, format!("code {value} is given twice")));
        }
        seen.push(value);
        let name =
            Name { written: attributes.name(&variant.ident)?, rust: variant.ident.to_string() };
        Ok(CodeDef { value, name, doc: None, success: attributes.flag("success")? })
    }))?;
    let name = Name { written: owner.to_string(), rust: owner.to_string() };
    Ok((ItemDef { codes: Some(Codes::new(name, table.clone())), ..ItemDef::plain(format) }, table))
}
