//! The enums of GEM's items, codes and roles, against the built-in schemas.

use secs_runtime::codec::gem::{DataItem, EventRole, VariableRole, codes};
use secs_schema::Schema;

#[test]
fn every_data_item_is_in_the_standard_dialect() {
    let schema = Schema::load("standard").unwrap();
    for item in DataItem::ALL {
        assert!(schema.model().named_item(item.name()).is_some(), "{item}");
    }
}

#[test]
fn every_code_has_the_standard_dialects_name_for_its_value() {
    let schema = Schema::load("standard").unwrap();
    let mut unlisted = Vec::new();
    for code in codes::all() {
        let item = schema.model().named_item(code.item.name()).unwrap();
        match item.code(code.standard_value.into()) {
            Some(listed) => assert_eq!(listed.name.written, code.name, "{}", code.item),
            None => unlisted.push((code.item, code.name)),
        }
    }
    // ACKC5 has no list of errors: any value but 0 is one.
    assert_eq!(unlisted, [(DataItem::ACKC5, "Error")]);
}

#[test]
fn every_role_is_one_that_a_schema_may_give() {
    let roles = include_str!("../../schema/roles.yaml");
    let (variables, events) = roles.split_once("\nevents:").unwrap();
    for role in VariableRole::ALL {
        assert!(variables.contains(&format!("\n  {role}:")), "{role}");
    }
    for role in EventRole::ALL {
        assert!(events.contains(&format!("\n  {role}:")), "{role}");
    }
}
