use crate::message::Erased;
use crate::{Error, Message, RawMessage, Request, Role};

/// A message that a link can send: any [`Message`], or a generated `AnyMessage`. Do not implement
/// this trait by hand.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a typed message")]
pub trait Outgoing {
    #[doc(hidden)]
    fn as_erased(&self) -> &(impl Erased + ?Sized);
}

/// A message whose reply a link can wait for: any [`Request`], or a generated `AnyMessage`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no reply type",
    note = "give the message `reply: required` or `reply: optional` in its schema, \
            or `#[secs(reply = Type)]` on its derive"
)]
pub trait OutgoingRequest: Outgoing {
    /// A request's [`Reply`](Request::Reply), or another `AnyMessage`.
    type Answer;

    #[doc(hidden)]
    fn read_answer(raw: &RawMessage, sender: Role) -> Result<Self::Answer, Error>;
}

#[diagnostic::do_not_recommend]
impl<M: Message> Outgoing for M {
    fn as_erased(&self) -> &(impl Erased + ?Sized) {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<M: Request> OutgoingRequest for M {
    type Answer = M::Reply;

    fn read_answer(raw: &RawMessage, sender: Role) -> Result<M::Reply, Error> {
        M::Reply::decode_from(sender, raw.body())
    }
}
