//! The `#[secs(...)]` attributes of a type, a field or a variant.

use proc_macro2::TokenStream;
use quote::ToTokens;
use secs_schema::closest;
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::{Attribute, Error, Expr, Ident, Lit, LitStr, RangeLimits, Result, Token, Type, UnOp};

/// The keys whose value is a type; those of the others are expressions.
const TYPE_KEYS: &[&str] = &["reply"];

pub struct Attributes {
    entries: Vec<(Ident, Option<TokenStream>)>,
}

impl Attributes {
    pub fn parse(attributes: &[Attribute]) -> Result<Self> {
        let mut entries: Vec<(Ident, _)> = Vec::new();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("secs")) {
            attribute.parse_nested_meta(|meta| {
                let key = meta.path.require_ident()?.clone();
                if entries.iter().any(|(earlier, _)| *earlier == key) {
                    return Err(Error::new(key.span(), format!("`{key}` is given twice")));
                }
                let value = if !meta.input.peek(Token![=]) {
                    None
                } else if TYPE_KEYS.iter().any(|name| key == name) {
                    Some(meta.value()?.parse::<Type>()?.into_token_stream())
                } else {
                    Some(meta.value()?.parse::<Expr>()?.into_token_stream())
                };
                entries.push((key, value));
                Ok(())
            })?;
        }
        Ok(Self { entries })
    }

    /// Refuses any key but those `allowed` in this `place`.
    pub fn allow(self, allowed: &[&str], place: &str) -> Result<Self> {
        let Some((key, _)) =
            self.entries.iter().find(|(key, _)| !allowed.iter().any(|name| key == name))
        else {
            return Ok(self);
        };
        let hint = match closest(&key.to_string(), allowed) {
            Some(name) => format!("; did you mean `{name}`?"),
            None if allowed.is_empty() => String::new(),
            None => format!("; it takes `{}`", allowed.join("`, `")),
        };
        Err(Error::new(key.span(), format!("`{key}` is not an attribute of {place}{hint}")))
    }

    pub fn key(&self, name: &str) -> Option<&Ident> {
        self.entries.iter().map(|(key, _)| key).find(|key| *key == name)
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        match self.entries.iter().find(|(key, _)| key == name) {
            Some((_, Some(value))) => {
                Err(Error::new_spanned(value, format!("`{name}` takes no value")))
            }
            found => Ok(found.is_some()),
        }
    }

    pub fn get<T: Parse>(&self, name: &str) -> Result<Option<T>> {
        match self.entries.iter().find(|(key, _)| key == name) {
            None => Ok(None),
            Some((key, None)) => Err(Error::new(key.span(), format!("`{name}` needs a value"))),
            Some((_, Some(value))) => syn::parse2(value.clone()).map(Some),
        }
    }

    /// Returns a required attribute, or an error at `owner` if it is missing.
    pub fn require<T: Parse>(&self, name: &str, owner: &Ident) -> Result<T> {
        self.get(name)?
            .ok_or_else(|| Error::new(owner.span(), format!("missing `#[secs({name} = ...)]`")))
    }

    /// The `rename`, or else the identifier as a schema would write it.
    pub fn name(&self, ident: &Ident) -> Result<String> {
        Ok(self
            .get::<LitStr>("rename")?
            .map_or_else(|| ident.unraw().to_string(), |name| name.value()))
    }

    /// The ends of `a..=b`, `a..` or `..=b`; one number is both ends.
    pub fn bounds<T>(
        &self,
        name: &str,
        read: fn(&Expr) -> Result<T>,
    ) -> Result<Option<[Option<T>; 2]>>
    where
        T: PartialOrd + Copy,
    {
        let Some(expression) = self.get::<Expr>(name)? else { return Ok(None) };
        let Expr::Range(range) = &expression else {
            return Ok(Some([Some(read(&expression)?); 2]));
        };
        if matches!(range.limits, RangeLimits::HalfOpen(_)) && range.end.is_some() {
            return Err(Error::new_spanned(range, "bounds are inclusive: write `..=`"));
        }
        let [min, max] = [&range.start, &range.end].map(|end| end.as_deref().map(read).transpose());
        match (min?, max?) {
            (Some(min), Some(max)) if min > max => {
                Err(Error::new_spanned(range, "the minimum is above the maximum"))
            }
            (min, max) => Ok(Some([min, max])),
        }
    }
}

/// Parses a number literal, with or without a minus sign.
pub fn number<T: std::str::FromStr>(expression: &Expr) -> Result<T> {
    fn spelling(expression: &Expr) -> Option<String> {
        match expression {
            Expr::Group(group) => spelling(&group.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                Some(format!("-{}", spelling(&unary.expr)?))
            }
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(integer) => Some(integer.base10_digits().into()),
                Lit::Float(float) => Some(float.base10_digits().into()),
                _ => None,
            },
            _ => None,
        }
    }
    spelling(expression).and_then(|text| text.parse().ok()).ok_or_else(|| {
        Error::new_spanned(expression, "expected a number, written out, that suits this attribute")
    })
}
