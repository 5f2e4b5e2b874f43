use secs_runtime::Item;
use secs_runtime::dictionary::{Id, Variable};

/// A variable, or a tuple of up to twelve, that [`Host::get`](super::Host::get) reads.
pub trait Variables {
    /// The value, or a tuple of them.
    type Values;

    /// Adds each one's ID, and whether it is a constant's.
    #[doc(hidden)]
    fn ids(&self, ids: &mut Vec<(Id, bool)>);

    #[doc(hidden)]
    fn read(&self, items: &mut dyn FnMut() -> Item) -> Result<Self::Values, secs_runtime::Error>;
}

impl<T, const CONSTANT: bool> Variables for Variable<T, CONSTANT> {
    type Values = T;

    fn ids(&self, ids: &mut Vec<(Id, bool)>) {
        ids.push((self.id(), CONSTANT));
    }

    fn read(&self, items: &mut dyn FnMut() -> Item) -> Result<T, secs_runtime::Error> {
        Variable::read(self, &items())
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($more:ident)*) => {
        #[expect(non_snake_case, reason = "the types' names serve for their values")]
        impl<$first: Variables, $($more: Variables),*> Variables for ($first, $($more),*) {
            type Values = ($first::Values, $($more::Values),*);

            fn ids(&self, ids: &mut Vec<(Id, bool)>) {
                let ($first, $($more),*) = self;
                $first.ids(ids);
                $($more.ids(ids);)*
            }

            fn read(&self, items: &mut dyn FnMut() -> Item) -> Result<Self::Values, secs_runtime::Error> {
                let ($first, $($more),*) = self;
                Ok(($first.read(items)?, $($more.read(items)?),*))
            }
        }

        tuples!($($more)*);
    };
}

tuples!(A B C D E F G H I J K L);
