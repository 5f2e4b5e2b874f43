//! `impl Message`, `impl Request` and `impl Acknowledgement`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use secs_runtime::{Direction, MessageId, ReplyRule};
use secs_schema::model::{Blocks, MessageDef, Model};

use super::rules::count;

pub struct MessagePlan {
    pub name: Ident,
    pub id: MessageId,
    /// Its name in the schema.
    pub title: String,
    pub direction: Direction,
    pub reply: ReplyRule,
    pub single_block: bool,
    /// Whether it is an enum of `Host` and `Equipment`.
    pub by_sender: bool,
    pub reply_type: Option<TokenStream>,
    pub verdict: Option<Verdict>,
}

/// What is known about whether a reply has an acknowledge code with success values.
#[derive(Clone, Copy)]
pub enum Verdict {
    InSchema,
    /// There is no schema, so the types of the fields decide whether there is such a code.
    Unknown,
}

impl MessagePlan {
    /// The plan for a struct called `name` that holds `message`.
    pub fn of(model: &Model, message: &MessageDef, name: Ident) -> Self {
        let has_verdict = !message.id.is_primary()
            && model.used_by([message]).items.iter().any(|&id| model[id].has_successes());
        Self {
            name,
            id: message.id,
            title: message.name.written.clone(),
            direction: message.direction,
            reply: message.reply,
            single_block: message.blocks == Some(Blocks::Single),
            by_sender: false,
            reply_type: None,
            verdict: has_verdict.then_some(Verdict::InSchema),
        }
    }
}

impl ToTokens for MessagePlan {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, title, .. } = self;
        let (stream, function) = (count(self.id.stream().into()), count(self.id.function().into()));
        let direction = format_ident!("{}", format!("{:?}", self.direction));
        let reply = format_ident!("{}", format!("{:?}", self.reply));
        let single_block = self.single_block.then(|| quote!(.single_block()));
        let by_sender = self.by_sender.then(|| {
            quote! {
                fn direction(&self) -> secs::Direction {
                    match self {
                        Self::Host { .. } => secs::Direction::FromHost,
                        Self::Equipment { .. } => secs::Direction::FromEquipment,
                    }
                }
            }
        });
        let reply_type = self.reply_type.iter();
        let accepted = self.verdict.iter().map(|verdict| match verdict {
            Verdict::InSchema => quote!(accepted),
            Verdict::Unknown => quote!(accepted_by_its_own_code),
        });
        tokens.extend(quote! {
            impl secs::Message for #name {
                const INFO: secs::MessageInfo = secs::MessageInfo::new(
                    (#stream, #function),
                    #title,
                    secs::Direction::#direction,
                    secs::ReplyRule::#reply
                ) #single_block;

                #by_sender
            }

            #(impl secs::Request for #name {
                type Reply = #reply_type;
            })*

            #(impl secs::ack::Acknowledgement for #name {
                fn accepted(&self) -> wire::Result<()> {
                    secs::ack::#accepted(self)
                }
            })*
        });
    }
}
