//! The enums of all events, alarms and commands, and the constant of the whole dictionary.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use secs_runtime::dictionary::tables::Tables;
use secs_schema::model::{DIALECT_ENUM, EventDef, OTHER_VARIANT, Row};
use syn::Index;

use super::rows::shape_constant;
use super::{Emitter, docs, pretty};
use crate::codec::{self, ident};

/// The names of the enums.
pub const ENUMS: [&str; 3] = ["Alarm", "Command", "Event"];

fn variants(table: &[impl Row]) -> Vec<Ident> {
    table.iter().map(|row| ident(&row.heading().name.rust)).collect()
}

/// Each row's ID and name.
fn entries(table: &[impl Row]) -> impl Iterator<Item = TokenStream> {
    table.iter().map(|row| {
        let (id, name) = (codec::id(&row.heading().id), &row.heading().name.written);
        quote!(#id, #name)
    })
}

impl Emitter<'_> {
    /// The field and the type of each of an event's reports.
    fn reports_of(&self, event: &EventDef) -> (Vec<Ident>, Vec<Ident>) {
        let headings =
            event.reports.iter().map(|&index| &self.model.dictionary.reports[index].heading);
        headings.map(|heading| (ident(&super::snake(heading)), ident(&heading.name.rust))).unzip()
    }

    pub(super) fn events(&self) -> TokenStream {
        let (events, other) = (&self.model.dictionary.events, ident(OTHER_VARIANT));
        let [mut declarations, mut reads, mut parts, mut shows] = [(); 4].map(|()| quote!());
        for ((index, event), variant) in events.iter().enumerate().zip(variants(events)) {
            let (index, (fields, types)) = (Index::from(index), self.reports_of(event));
            let braced = |each: TokenStream| (!fields.is_empty()).then(|| quote!({ #each }));
            let docs = types.iter().map(|name| format!(" Its report [`reports::{name}`]."));
            let declared = braced(quote!(#(#[doc = #docs] #fields: wire::Box<reports::#types>),*));
            let (read, bound) =
                (braced(quote!(#(#fields: sent.take()),*)), braced(quote!(#(#fields),*)));
            let doc = docs::row("Event", &event.heading, None);
            declarations.extend(quote!(#doc #variant #declared,));
            reads.extend(quote!(#index => Self::#variant #read,));
            parts.extend(quote!(Self::#variant #bound => Parts::known(#index, &[#(#fields),*]),));
            shows.extend(bound.map(|bound| {
                quote!(Self::#variant #bound => Parts::show(self, [#(wire::Show::show(&**#fields)),*]),)
            }));
        }
        let serialize = self
            .serialize(&ident("Event"), quote!(match self { #shows _ => Parts::show(self, []) }));
        let entries = entries(events);
        quote! {
            #[doc = " Any event of the tool, with the reports that the schema gives it."]
            #[derive(Clone)]
            pub enum Event {
                #declarations
                #[doc = " An event that the schema lacks, or that the filter left out."]
                #other(secs::dictionary::RawEvent),
            }

            impl Events for Event {
                const TABLE: &'static [(secs::dictionary::Id, &'static str)] = &[#((#entries)),*];

                fn read(index: usize, sent: &mut secs::dictionary::Reports<'_>) -> Self {
                    match index {
                        #reads
                        _ => Self::#other(sent.raw()),
                    }
                }

                fn parts(&self) -> Parts<'_> {
                    match self {
                        #parts
                        Self::#other(raw) => Parts::Other(raw),
                    }
                }
            }

            impl ::core::fmt::Debug for Event {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    Parts::debug(self, f)
                }
            }

            impl PartialEq for Event {
                fn eq(&self, other: &Self) -> bool {
                    self.parts() == other.parts()
                }
            }

            #serialize
        }
    }

    pub(super) fn alarms(&self) -> TokenStream {
        let alarms = &self.model.dictionary.alarms;
        let (variants, entries) = (variants(alarms), entries(alarms));
        let docs =
            alarms.iter().map(|alarm| docs::row("Alarm", &alarm.heading, alarm.text.as_deref()));
        let traits = [quote!(Debug), quote!(Display)];
        let serialize = self.serialize(&ident("Alarm"), quote!(self.name()));
        quote! {
            #[doc = " Any alarm of the tool."]
            #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Alarm {
                #(#docs #variants,)*
            }

            impl Alarms for Alarm {
                const TABLE: &'static [(Self, secs::dictionary::Id, &'static str)] =
                    &[#((Self::#variants, #entries)),*];
            }

            #(impl ::core::fmt::#traits for Alarm {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.pad(self.name())
                }
            })*

            #serialize
        }
    }

    pub(super) fn commands(&self) -> TokenStream {
        let (commands, other) = (&self.model.dictionary.commands, ident(OTHER_VARIANT));
        let (variants, entries) = (variants(commands), entries(commands));
        let indices: Vec<_> = (0..commands.len()).map(Index::from).collect();
        let docs = commands.iter().map(|command| docs::row("Command", &command.heading, None));
        let values = quote!(match self {
            #(Self::#variants(command) => wire::Show::show(command),)*
            Self::#other(_) => wire::Plain::map([]),
        });
        let serialize = self
            .serialize(&ident("Command"), quote!(wire::Plain::named(None, self.name(), #values)));
        quote! {
            #[doc = " Any command of the tool."]
            #[derive(Debug, Clone, PartialEq)]
            pub enum Command {
                #(#docs #variants(commands::#variants),)*
                #[doc = " A command that the schema lacks, or that the filter left out."]
                #other(secs::RawMessage),
            }

            impl Commands for Command {
                const TABLE: &'static [(secs::dictionary::Id, &'static str)] = &[#((#entries)),*];

                fn read(index: usize, raw: &secs::RawMessage) -> wire::Result<Self> {
                    match index {
                        #(#indices => raw.decode().map(Self::#variants),)*
                        _ => Ok(Self::#other(raw.clone())),
                    }
                }

                fn parts(&self) -> (usize, &dyn wire::Erased) {
                    match self {
                        #(Self::#variants(command) => (#indices, command),)*
                        Self::#other(raw) => (usize::MAX, raw),
                    }
                }
            }

            #serialize
        }
    }

    pub(super) fn dictionary(&self, tables: &Tables) -> String {
        let (shapes, messages) =
            ((0..tables.shapes.len()).map(shape_constant), ident(DIALECT_ENUM));
        let items = pretty::inside_module(quote! {
            #[doc = " The type of [`DICTIONARY`]."]
            #[derive(Debug, Clone, Copy)]
            pub struct Dictionary;

            #[doc = " The whole tool, for the host and the equipment of `secs-gem`."]
            pub const DICTIONARY: Dictionary = Dictionary;

            impl secs::dictionary::Dictionary for Dictionary {
                type Event = Event;
                type Alarm = Alarm;
                type Command = Command;
                type Message = super::#messages;

                fn tables(&self) -> wire::Arc<Tables> {
                    Tables::generated(TABLES, &[#(&shapes::#shapes),*]).into()
                }
            }
        });
        // SML escapes every control character, so only quotes could end a raw string.
        let text = tables.to_string();
        let after_quotes =
            text.split('"').skip(1).map(|rest| rest.len() - rest.trim_start_matches('#').len());
        match "#".repeat(after_quotes.max().unwrap_or(0) + 1) {
            fence if fence.len() < 256 => {
                format!("{items}\n    const TABLES: &str = r{fence}\"\n{text}\"{fence};\n")
            }
            _ => format!("{items}\n    const TABLES: &str = {text:?};\n"),
        }
    }
}
