//! Seeded properties. `SECS_SEEDS=5000` runs more of them.

use fastrand::Rng;
use secs_draft::import::{Importer, Options};
use secs_draft::infer::{Overlay, Survey};
use secs_runtime::Role;
use secs_schema::Schema;
use secs_traffic::read::{Place, Recorded};

use super::import::TEMPLATES;
use super::libraries::{SMD, UMD, XCOM, XCOM_HABITS};
use super::random::{self, Sent, Talker};

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SECS_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Runs every seed, and shows the first line of each fault and then all of the first.
fn assert_holds(seeds: std::ops::Range<u64>, fault: impl Fn(u64) -> Option<String>) {
    let faults: Vec<_> =
        seeds.filter_map(|seed| Some(format!("seed {seed}: {}", fault(seed)?))).collect();
    let summary: Vec<_> = faults.iter().filter_map(|fault| fault.lines().next()).collect();
    assert!(faults.is_empty(), "{}\n\n{}", summary.join("\n"), faults[0]);
}

fn random_schema(rng: &mut Rng, parent: Option<&str>) -> (String, Schema) {
    loop {
        let text = random::schema(rng, parent);
        if let Ok(schema) = Schema::from_bytes("random.yaml", text.as_bytes()) {
            return (text, schema);
        }
    }
}

fn infer(base: &Schema, extends: &str, traffic: &[Sent]) -> Overlay {
    let mut survey = Survey::new(base, None);
    survey.open("traffic", false);
    for ((message, sender), line) in traffic.iter().zip(1..) {
        let place = Place { line: Some(line), ..Place::default() };
        survey.add(Recorded { place, ..Recorded::new(message.clone(), *sender) }).unwrap();
    }
    survey.overlay(extends).unwrap()
}

/// What is wrong with the overlay for a random tool's traffic, if anything.
fn fault(rng: &mut Rng, parent: Option<&str>, base: &Schema, extends: &str) -> Option<String> {
    let (_, tool) = random_schema(rng, parent);
    let traffic = Talker { rng, model: tool.model(), varies: true }.traffic(&tool);
    let Overlay { text, warnings, .. } = infer(base, extends, &traffic);
    let schema = Schema::from_bytes("overlay.yaml", text.as_bytes()).unwrap();
    let found = traffic
        .iter()
        .map(|(message, sender)| schema.inspect(message, *sender).validation().to_string());
    // A random tool lists one ID under many names.
    let warnings = warnings.into_iter().filter(|warning| !warning.contains("has the same ID"));
    // Any other warning would mean that the closest overlay failed, and a wider one stood in for it.
    let mut faults = found.chain(warnings).chain([schema.warnings().to_string()]);
    faults.find(|fault| !fault.is_empty()).map(|fault| format!("{fault}\n{text}"))
}

#[test]
fn an_overlay_on_a_built_in_dialect_takes_all_the_traffic() {
    let [standard, gem] = ["standard", "gem"].map(|name| Schema::load(name).unwrap());
    let cases = [
        (None, &standard),
        (Some("standard"), &standard),
        (Some("gem"), &gem),
        (Some("standard"), &gem),
    ];
    assert_holds(seeds(8), |seed| {
        let (parent, base) = cases[seed as usize % cases.len()];
        fault(&mut Rng::with_seed(seed), parent, base, base.name())
    });
}

#[test]
fn an_overlay_on_an_unrelated_schema_takes_all_the_traffic() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("base.yaml");
    assert_holds(seeds(40), |seed| {
        let mut rng = Rng::with_seed(seed);
        let (text, base) = random_schema(&mut rng, None);
        std::fs::write(&path, &text).unwrap();
        fault(&mut rng, None, &base, path.to_str().unwrap()).map(|fault| fault + &text)
    });
}

#[test]
fn traffic_as_a_dialect_would_send_it_needs_no_overlay() {
    let dialects: Vec<_> = Schema::built_in().map(|name| Schema::load(name).unwrap()).collect();
    for seed in seeds(5) {
        let (rng, base) = (&mut Rng::with_seed(seed), &dialects[seed as usize % dialects.len()]);
        let traffic = Talker { rng, model: base.model(), varies: false }.traffic(base);
        let overlay = infer(base, base.name(), &traffic);
        assert_eq!((overlay.items, overlay.messages), (0, 0), "seed {seed}: {}", overlay.text);
    }
}

#[test]
fn mangled_files_are_refused_or_make_a_schema() {
    const SCRAPS: [&str; 24] = [
        "<",
        ">",
        ".",
        "...",
        "\n",
        " W ",
        "[0]",
        "[n]",
        "[9..2]",
        "'",
        "= Self",
        "= A",
        "/*",
        "* ",
        "é",
        "<L>",
        "<V>",
        " S1F2 ",
        "\nS1F1 W\n",
        " INPUT ",
        " 0x1FF ",
        "\0",
        " H→E ",
        "\n0x00 Other\n",
    ];
    let samples =
        [TEMPLATES.map(|(_, text)| text).as_slice(), &[XCOM, XCOM_HABITS, SMD, UMD]].concat();
    let mut imported = 0;
    for seed in seeds(280) {
        let mut rng = Rng::with_seed(seed);
        let mut text: Vec<_> = samples[seed as usize % samples.len()].chars().collect();
        for _ in 0..rng.usize(1..20) {
            let at = rng.usize(..text.len());
            let (end, from) = ((at + rng.usize(..9)).min(text.len()), rng.usize(..text.len()));
            let scrap: Vec<_> = if rng.bool() {
                SCRAPS[rng.usize(..SCRAPS.len())].chars().collect()
            } else {
                text[from..].iter().copied().take(rng.usize(1..200)).collect()
            };
            text.splice(at..end, scrap);
        }
        let text = String::from_iter(text);
        let mut importer =
            Importer::new(Options { role: Role::Host, encoding: None, hex_bytes: None });
        if importer.add("mangled", text.as_bytes()).is_ok() {
            let made = importer.finish().unwrap_or_else(|why| panic!("seed {seed}: {why}\n{text}"));
            assert!(Schema::from_bytes("imported.yaml", made.text.as_bytes()).is_ok());
            imported += 1;
        }
    }
    assert!(imported > seeds(280).end / 2);
}
