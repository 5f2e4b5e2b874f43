//! The stored values of the variables and constants. A variable is known by its index in the tables.

use std::collections::{BTreeMap, HashMap};

use secs_runtime::codec::Number;
use secs_runtime::codec::gem::{GemEncoder, VariableRole, bytes, parse};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;
use secs_runtime::{ClockForm, Format, Item};

/// `<L [0]>`, encoded. GEM sends it in place of a value or a report that the tool does not have.
pub const EMPTY_LIST: [u8; 2] = [Format::List.code() << 2 | 1, 0];

pub struct Variables {
    encoder: GemEncoder,
    /// Each variable's value, encoded.
    values: Vec<Vec<u8>>,
    roles: Vec<Option<VariableRole>>,
    by_role: HashMap<VariableRole, usize>,
    /// The lists that services keep up to date, such as AlarmsSet. Each is sorted by its keys.
    lists: HashMap<VariableRole, BTreeMap<usize, Item>>,
}

impl Variables {
    pub fn new(encoder: GemEncoder) -> Self {
        let first_values = encoder.variables.iter().map(|variable| {
            let initial = &encoder.shapes[variable.shape].initial.0;
            match &variable.default {
                Some(default) => default.0.clone(),
                // An item of the same format with no data: one length byte, which is zero.
                None if variable.class == Class::Data => vec![initial[0] & !3 | 1, 0],
                None => initial.clone(),
            }
        });
        let role_names = encoder.variables.iter().map(|variable| variable.role.as_deref());
        let roles: Vec<_> = role_names.map(|name| VariableRole::from_name(name?)).collect();
        let by_role = roles.iter().enumerate().filter_map(|(index, role)| Some(((*role)?, index)));
        let mut variables = Self {
            values: first_values.collect(),
            by_role: by_role.collect(),
            roles,
            lists: HashMap::new(),
            encoder,
        };
        variables.set_default_time_format();
        variables
    }

    /// Unless the schema gives TimeFormat a default, it starts as the form of the dialect's TIME.
    fn set_default_time_format(&mut self) {
        if let Some(index) = self.with_role(VariableRole::TimeFormat)
            && self.encoder.variables[index].default.is_none()
        {
            let form: u8 = match self.encoder.clock_form() {
                ClockForm::Digits12 => 0,
                ClockForm::Iso => 2,
                _ => 1,
            };
            self.values[index] = self.fit(index, &form.into());
        }
    }

    pub fn role(&self, variable: usize) -> Option<VariableRole> {
        self.roles[variable]
    }

    pub fn with_role(&self, role: VariableRole) -> Option<usize> {
        self.by_role.get(&role).copied()
    }

    pub fn stored(&self, variable: usize) -> &[u8] {
        &self.values[variable]
    }

    /// Stores a value that is valid, and returns the old one.
    pub fn replace(&mut self, variable: usize, value: Vec<u8>) -> Vec<u8> {
        std::mem::replace(&mut self.values[variable], value)
    }

    /// The number in the constant that has a role.
    pub fn setting<T: Number>(&self, role: VariableRole) -> Option<T> {
        parse::number(&Item::decode(self.stored(self.with_role(role)?)).ok()?).ok()
    }

    /// Adds an entry to the list that is the value of a role's variable, or removes one.
    pub fn update_list(&mut self, role: VariableRole, key: usize, entry: Option<Item>) {
        let list = self.lists.entry(role).or_default();
        match entry {
            Some(entry) => list.insert(key, entry),
            None => list.remove(&key),
        };
    }

    pub fn is_listed(&self, role: VariableRole, key: usize) -> bool {
        self.lists.get(&role).is_some_and(|list| list.contains_key(&key))
    }

    pub fn list_keys(&self, role: VariableRole) -> Vec<usize> {
        self.lists.get(&role).into_iter().flat_map(BTreeMap::keys).copied().collect()
    }

    pub fn list(&self, role: VariableRole) -> Item {
        Item::list(self.lists.get(&role).into_iter().flat_map(BTreeMap::values).cloned())
    }

    /// An encoded value in a variable's own formats, unless it breaks one of the variable's rules.
    pub fn conform(&self, variable: usize, value: &[u8]) -> Result<Vec<u8>, secs_runtime::Error> {
        self.encoder.codecs[self.encoder.variables[variable].shape].conform(value)
    }

    /// Encodes one of GEM's own values, in the variable's formats if they can hold it.
    pub fn fit(&self, variable: usize, value: &Item) -> Vec<u8> {
        let own = bytes(value);
        let as_text =
            || self.conform(variable, &bytes(&Id::from_item(value)?.to_string().into())).ok();
        self.conform(variable, &own).ok().or_else(as_text).unwrap_or(own)
    }
}
