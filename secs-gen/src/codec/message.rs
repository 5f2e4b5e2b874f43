//! `impl Message` and `impl Request`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use secs_runtime::{Direction, MessageId, ReplyRule};
use secs_schema::model::{Blocks, MessageDef};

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
}

impl MessagePlan {
    /// The plan for a struct called `name` that holds `message`.
    pub fn of(message: &MessageDef, name: Ident) -> Self {
        Self {
            name,
            id: message.id,
            title: message.name.written.clone(),
            direction: message.direction,
            reply: message.reply,
            single_block: message.blocks == Some(Blocks::Single),
            by_sender: false,
            reply_type: None,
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
        });
    }
}
