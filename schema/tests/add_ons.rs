//! `include`, `add_codes` and the built-in add-ons. Their mistakes are in `mistakes/`.

use std::fs;

use secs_runtime::{MessageId, RawMessage, Role};
use secs_schema::model::Shape;
use secs_schema::{Diagnostics, Schema};

/// Loads the first of these files, each of which gets `version: 1`.
fn load(files: &[(&str, &str)]) -> Result<Schema, Diagnostics> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, format!("version: 1\n{text}")).unwrap();
    }
    Schema::load_in(folder.path(), files[0].0)
}

fn tool(yaml: &str) -> Schema {
    load(&[("tool.yaml", yaml)]).unwrap()
}

fn format_of(schema: &Schema, item: &str) -> String {
    schema.model().named_item(item).unwrap().formats.to_string()
}

fn has(schema: &Schema, id: &str) -> bool {
    schema.model().message(id.parse().unwrap()).is_some()
}

/// Such as `0 Done+`, with a plus for a success.
fn codes(schema: &Schema, item: &str) -> String {
    let table = &schema.model().named_item(item).unwrap().codes.as_ref().unwrap().table;
    let plus = |success| if success { "+" } else { "" };
    let codes = table
        .iter()
        .map(|code| format!("{} {}{}", code.value, code.name.written, plus(code.success)));
    codes.collect::<Vec<_>>().join(", ")
}

#[test]
fn added_codes_join_the_inherited_ones() {
    let base = (
        "base.yaml",
        "items: {ACK: {format: B, codes: {0: Done, 1: No, 4: Later}, success: [0, Later]}}",
    );
    for (keys, expected) in [
        ("add_codes: {9: Busy}", "0 Done+, 1 No, 4 Later+, 9 Busy"),
        ("add_codes: {9: {name: Ok, success: true}}", "0 Done+, 1 No, 4 Later+, 9 Ok+"),
        ("add_codes: {9: Ok}, success: [9]", "0 Done+, 1 No, 4 Later+, 9 Ok+"),
        ("add_codes: {9: Ok}, success: [0, Ok]", "0 Done+, 1 No, 4 Later, 9 Ok+"),
        ("add_codes: {9: Busy}, success: []", "0 Done, 1 No, 4 Later, 9 Busy"),
        ("add_codes: {4: {success: false}, 1: No}", "0 Done+, 1 No, 4 Later"),
        ("add_codes: {4: {name: Jam, replace: true}}", "0 Done+, 1 No, 4 Jam"),
        ("add_codes: {0: {name: Jam, replace: true}}", "0 Jam, 1 No, 4 Later+"),
        ("format: U2, add_codes: {300: Wide}", "0 Done+, 1 No, 4 Later+, 300 Wide"),
    ] {
        let yaml = format!("extends: base.yaml\nitems: {{ACK: {{{keys}}}}}");
        let schema = load(&[("tool.yaml", &yaml), base]).unwrap();
        assert_eq!(codes(&schema, "ACK"), expected, "{keys}");
        assert!(schema.warnings().is_empty(), "{keys}");
    }
}

#[test]
fn additions_add_up_until_the_table_is_replaced() {
    let site = "items: {ACK: {format: B, codes: {0: {name: Done, success: true}}, add_codes: {1: {name: Site, success: true}}}}";
    for (keys, expected) in [
        ("add_codes: {2: Tool}", "0 Done+, 1 Site+, 2 Tool"),
        ("success: [Site]", "0 Done, 1 Site+"),
        ("add_codes: ~", "0 Done+"),
        ("codes: {0: Fine}, success: 0", "0 Fine+"),
        ("codes: ~, add_codes: {2: Tool}", "2 Tool"),
    ] {
        let yaml = format!("extends: site.yaml\nitems: {{ACK: {{{keys}}}}}");
        assert_eq!(
            codes(&load(&[("tool.yaml", &yaml), ("site.yaml", site)]).unwrap(), "ACK"),
            expected
        );
    }
}

#[test]
fn one_use_of_an_item_may_add_a_code() {
    let schema = tool(
        "extends: gem\nmessages: {S2F42: {change: {hcack: {item: HCACK, add_codes: {64: Local}}}}}",
    );
    let reply = schema.inspect(&"S2F42 <L <B 64> <L>>".parse().unwrap(), None);
    assert_eq!(reply.refusal().unwrap().to_string(), "hcack: Local");
    assert!(!codes(&schema, "HCACK").contains("Local"));
}

#[test]
fn a_variables_additions_add_up_too() {
    for shape in ["item: EAC", "format: B, codes: {0: A, 1: B, 2: C, 3: D}"] {
        let site =
            format!("extends: gem\nvariables: {{V: {{id: 1, {shape}, add_codes: {{8: Site}}}}}}");
        let own = "extends: site.yaml\nvariables: {V: {add_codes: {9: Tool}}}";
        let schema = load(&[("tool.yaml", own), ("site.yaml", &site)]).unwrap();
        let model = schema.model();
        let Shape::Item(id) = model.dictionary.variables[0].shape else { panic!("an item") };
        let values = model[id].codes.iter().flat_map(|codes| &codes.table).map(|code| code.value);
        assert_eq!(Vec::from_iter(values), [0, 1, 2, 3, 8, 9]);
    }
}

#[test]
fn add_ons_lie_over_the_parent_and_beneath_the_file() {
    let schema = load(&[
        ("line/tool.yaml", "extends: c5200\ninclude: [..\\site, stream-18]\nitems: {VID: U8}\nremove: [S18F15, S18F16]"),
        ("site/items.yaml", "name: site\ndoc: Ours.\nitems: {CEID: U1, VID: U1}"),
        ("site/messages.yaml", "messages: {S64F1: {body: CEID}}"),
    ])
    .unwrap();
    assert_eq!(["SVID", "CEID", "VID"].map(|item| format_of(&schema, item)), ["I2", "U1", "U8"]);
    assert_eq!(["S64F1", "S18F9", "S18F15"].map(|id| has(&schema, id)), [true, true, false]);
    assert_eq!((schema.name(), &schema.model().doc, schema.files().len()), ("tool", &None, 4));
    assert_eq!(schema.parent().unwrap().unwrap().name(), "c5200");
}

#[test]
fn add_ons_clash_only_where_one_would_undo_the_other() {
    let both = |own: &str, north, south| {
        let yaml = format!("extends: gem\ninclude: [north.yaml, south.yaml]\n{own}");
        load(&[("tool.yaml", &yaml), ("north.yaml", north), ("south.yaml", south)])
    };
    for (north, south, clashes) in [
        ("items: {CEID: U2}", "items: {CEID: {format: U2}}", false),
        ("items: {CEID: U2}", "items: {CEID: {range: [1, 9]}}", false),
        ("items: {CEID: U2}", "include: north.yaml\nitems: {CEID: U1}", false),
        ("items: {EAC: {add_codes: {8: A}}}", "items: {EAC: {add_codes: {9: B}}}", false),
        ("items: {EAC: {add_codes: {8: A}}}", "items: {EAC: {add_codes: {8: A}}}", false),
        ("messages: {S6F11: {change: {ceid: U1}}}", "messages: {S6F11: {change: {x: A}}}", false),
        ("items: {CEID: U2}", "items: {CEID: U1}", true),
        ("items: {CEID: {range: [1, 9]}}", "items: {CEID: {replace: true, format: U1}}", true),
        ("items: {EAC: {add_codes: {8: A}}}", "items: {EAC: {codes: {0: B}}}", true),
        ("items: {X: U1}", "shapes: {X: {list: U1}}", true),
        ("messages: {S6F11: {change: {ceid: U1}}}", "messages: {S6F11: {body: U1}}", true),
        ("variables: {V: 1}", "variables: {V: {id: 2}}", true),
        ("equipment: {mdln: A}", "equipment: {mdln: B}", true),
        ("streams: {64: A}", "streams: {S64: B}", true),
        ("spool: [S5]", "spool: [S6]", true),
    ] {
        let error = both("", north, south).err().map(|errors| errors.to_string());
        assert_eq!(
            error.as_ref().map(|text| text.contains("clash")),
            clashes.then_some(true),
            "{error:?}"
        );
    }
    let settled = both("items: {CEID: U8}", "items: {CEID: U2}", "items: {CEID: U1}").unwrap();
    assert_eq!(format_of(&settled, "CEID"), "U8");
}

#[test]
fn an_add_on_is_laid_once_and_undoes_no_departure_from_it() {
    let schema = load(&[
        ("tool.yaml", "extends: reader.yaml\ninclude: [stream-18, site.yaml, site.yaml]"),
        ("reader.yaml", "extends: e5\nitems: {TARGETID: U1}"),
        ("site.yaml", "include: stream-18"),
    ]);
    assert_eq!(format_of(&schema.unwrap(), "TARGETID"), "U1");
}

#[test]
fn an_add_ons_change_to_what_the_parent_lacks_lapses() {
    let site =
        "extends: standard\nremove: [S12]\nmessages: {S5F1: {reply: required}, S2F22: {body: U1}}";
    let files = [("tool.yaml", "extends: gem-guide\ninclude: site.yaml"), ("site.yaml", site)];
    let schema = load(&files).unwrap();
    assert_eq!(["S5F1", "S2F22"].map(|id| has(&schema, id)), [false, true]);
}

#[test]
fn an_add_ons_example_lapses_unless_it_was_always_wrong() {
    for (example, loads) in [("70000", true), ("1.5", false)] {
        let site =
            format!("extends: gem\nmessages: {{S64F1: {{body: SVID, examples: [{example}]}}}}");
        let files = [("tool.yaml", "extends: c5200\ninclude: site.yaml"), ("site.yaml", &site)];
        assert_eq!(load(&files).is_ok(), loads);
    }
}

#[test]
fn a_built_in_add_on_that_changes_a_vendors_own_item_says_so() {
    let vendor = ("vendor.yaml", "extends: gem\nitems: {STATUS: U1, MDLN: {length: 6}}");
    let schema =
        load(&[("tool.yaml", "extends: vendor.yaml\ninclude: [stream-18, lenient]"), vendor]);
    let schema = schema.unwrap();
    let warnings = Vec::from_iter(
        schema.warnings().iter().map(|warning| (warning.message(), warning.location())),
    );
    let expected = "`stream-18` changes this `STATUS`, as it has one too";
    assert_eq!(warnings, [(expected, Some(("vendor.yaml", 3, 9)))]);
}

#[test]
fn the_overlays_in_the_docs_read_what_they_say() {
    let page = fs::read_to_string("../docs/dialects.md").unwrap();
    let mut blocks = page.split("```yaml").skip(2).map(|block| block.split("```").next().unwrap());
    for messages in [
        &[
            "S18F6 <L <A '01'> <A 'NO'> <A 'x'>>",
            "S18F10 <L <A '01'> <A 'NO'> <A 'x'> <L <L <A 'NE'>>>>",
        ],
        &["S6F11 W <L <U4> <U4 1> <L>>", "S1F12 <L <L> <L <U4 1> <A 'N'> <A ''>>>"],
    ] {
        let schema = Schema::from_bytes("tool.yaml", blocks.next().unwrap().as_bytes()).unwrap();
        for sml in messages {
            assert_eq!(schema.inspect(&sml.parse().unwrap(), None).validation().to_string(), "");
        }
    }
}

#[test]
fn an_add_ons_misspelled_parent_is_named_as_that() {
    let errors =
        load(&[("tool.yaml", "extends: gem\ninclude: site.yaml"), ("site.yaml", "extends: gme")]);
    assert_eq!(errors.unwrap_err().iter().next().unwrap().help(), Some("did you mean `gem`?"));
}

#[test]
fn add_ons_may_not_nest_without_end() {
    let files: Vec<_> =
        (0..300).map(|n| (format!("{n}.yaml"), format!("include: {}.yaml", n + 1))).collect();
    let errors =
        load(&Vec::from_iter(files.iter().map(|(name, text)| (&**name, &**text)))).unwrap_err();
    assert_eq!(errors.iter().next().unwrap().message(), "a dialect has at most 200 add-ons");
}

#[test]
fn a_new_built_in_name_yields_to_a_schema_of_that_name() {
    let own = "messages: {S64F1: {}}";
    let count = |files: &[(&str, &str)]| load(files).unwrap().model().messages.len();
    for name in Schema::built_in_add_ons().chain(["e5"]) {
        let (child, inside) = (format!("extends: {name}"), format!("{name}/a.yaml"));
        assert_eq!(count(&[("tool.yaml", &child), (&inside, own)]), 1);
        assert_eq!(count(&[("tool.yaml", &child), (name, own)]), 1);
    }
    assert_eq!(count(&[("tool.yaml", "extends: gem"), ("gem/a.yaml", own)]), 283);
    // A folder with no schema in it, such as a manual, never loaded.
    assert_eq!(
        count(&[("tool.yaml", "extends: e5"), ("e5/index.html", ""), ("stream-4/a.yaml", own)]),
        458
    );
}

#[test]
fn each_stream_has_its_messages_as_its_sources_write_them() {
    let all = Schema::load("e5").unwrap();
    let counts =
        [(2, 14), (3, 18), (4, 27), (8, 4), (13, 6), (15, 54), (17, 14), (18, 16), (21, 20)];
    for (stream, count) in counts {
        let text = fs::read_to_string(format!("tests/streams/stream-{stream}.sml")).unwrap();
        let written: Vec<RawMessage> =
            text.split_inclusive(".\n").map(|sml| sml.parse().unwrap()).collect();
        let mut ids: Vec<MessageId> = written.iter().map(RawMessage::id).collect();
        ids.sort();
        ids.dedup();
        assert_eq!(ids.len(), count);

        let on_gem = tool(&format!("extends: gem\ninclude: stream-{stream}"));
        assert_eq!(on_gem.model().messages.len(), 283 + count);
        for message in &written {
            for schema in [&all, &on_gem] {
                assert_eq!(schema.inspect(message, None).validation().to_string(), "", "{message}");
            }
            let examples =
                |schema: &Schema| schema.model().message(message.id()).unwrap().examples.len();
            assert_eq!(examples(&on_gem), examples(&all));
        }
    }
}

#[test]
fn every_add_on_lies_on_every_dialect() {
    let all = Vec::from_iter(Schema::built_in_add_ons()).join(", ");
    for parent in Schema::built_in() {
        assert!(tool(&format!("extends: {parent}\ninclude: [{all}]")).warnings().is_empty());
    }
}

#[test]
fn lenient_keeps_a_vendors_choices_and_yields_to_the_file() {
    let is_valid = |schema: &Schema, sml: &str| {
        schema.inspect(&sml.parse().unwrap(), None).validation().is_ok()
    };
    let siplace = tool("extends: siplace\ninclude: lenient");
    let times = ["250314093000", "20250314093000", "2025031409300000"]
        .map(|time| format!("S2F18 <A '{time}'>"));
    assert_eq!(times.each_ref().map(|time| is_valid(&siplace, time)), [true, true, false]);
    assert_eq!(siplace.sample(MessageId::new(2, 22), Role::Equipment).unwrap(), [0x21, 1, 0]);
    assert!(is_valid(&siplace, "S2F22 <U1 0>"));
    assert!(is_valid(&tool("extends: gem-guide\ninclude: lenient"), "S2F17 W"));
    assert!(!is_valid(
        &tool("extends: gem\ninclude: lenient\nitems: {TIME: {clock: 12}}"),
        &times[1]
    ));

    let odd = "extends: gem\nitems: {TIME: {clock: ~}, ACKC7: {format: [B, A]}, SVID: A}\nshapes: {DATAID: {optional: U4}}";
    let odd =
        load(&[("tool.yaml", "extends: odd.yaml\ninclude: lenient"), ("odd.yaml", odd)]).unwrap();
    assert!(is_valid(&odd, "S2F18 <A 'noon'>") && is_valid(&odd, "S6F11 <L <U4> <U4 1> <L>>"));
}
