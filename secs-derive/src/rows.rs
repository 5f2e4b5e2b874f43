//! Reports and commands that a schema's dictionary describes.

use proc_macro2::TokenStream;
use quote::quote;
use secs_gen::codec::{Carriage, CommandPlan, ReportPlan};
use secs_schema::model::{Model, Row};
use syn::{DeriveInput, Error, LitStr, Result};

use crate::attributes::Attributes;
use crate::input::{Kind, Slot};
use crate::matcher::Matcher;
use crate::schema::suggestion;
use crate::{checked, field};

pub fn report(input: &DeriveInput, attributes: Attributes, model: &Model) -> Result<TokenStream> {
    let attributes = attributes.allow(&["schema", "report"], "a report")?;
    let (report, title) = find(&model.dictionary.reports, "report", input, &attributes, model)?;
    let plan = ReportPlan { model, report };
    let carriage = |_, slot: &Slot| match field::parts(&slot.ty) {
        Some((name, Some(_))) if name == "Reading" => Carriage::Reading,
        _ => Carriage::Required,
    };
    let (fields, checks) =
        Matcher::new(input, Kind::Record, model, title)?.carried(&plan.fields(), carriage)?;
    let implementations = plan.implement(input.ident.clone(), fields, false);
    Ok(quote!(#checks #implementations))
}

pub fn command(input: &DeriveInput, attributes: Attributes, model: &Model) -> Result<TokenStream> {
    let attributes = attributes.allow(&["schema", "command", "reply"], "a command")?;
    let (command, title) = find(&model.dictionary.commands, "command", input, &attributes, model)?;
    let message = model.message(command.message).expect("a command's message is defined");
    let (reply_type, reply_check) = checked::reply(&attributes, message)?.unzip();
    let plan = CommandPlan { model, command };
    let matcher = Matcher::new(input, Kind::Message, model, title)?;
    let (fields, checks) = matcher.carried(&plan.fields(), |index, _| plan.carriage(index))?;
    let implementations = plan.implement(input.ident.clone(), fields, reply_type, false);
    Ok(quote!(#checks #reply_check #implementations))
}

/// Returns the row that the attribute `key` names, and its name for error messages.
fn find<'a, R: Row>(
    table: &'a [R],
    key: &str,
    input: &DeriveInput,
    attributes: &Attributes,
    model: &Model,
) -> Result<(&'a R, String)> {
    let named: LitStr = attributes.require(key, &input.ident)?;
    let (name, names) = (named.value(), table.iter().map(|row| &row.heading().name));
    let index = names.clone().position(|each| [&each.written, &each.rust].contains(&&name));
    index.map(|index| (&table[index], format!("`{name}`"))).ok_or_else(|| {
        let hint = suggestion(&name, names.map(|each| &each.written));
        Error::new(named.span(), format!("`{}` has no {key} named `{name}`{hint}", model.name))
    })
}
