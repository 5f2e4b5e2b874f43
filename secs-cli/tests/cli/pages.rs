//! The commands in the docs print what the docs show. The `tests` crate runs their Rust.

use std::fs;

use crate::run::{Project, repository, secs_in};

fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language))
}

/// Runs each `$` line of a page's `console` blocks, and returns how many there were.
fn run_page(page: &str, project: &Project) -> usize {
    let steps: Vec<_> =
        blocks(page, "console").flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for step in &steps {
        let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
        assert_eq!(run_line(line, project).trim_end(), shown.trim_end(), "{line}");
    }
    steps.len()
}

/// What a line prints: `cat FILE`, `echo INPUT | secs …` (standard output alone) or `secs … [> FILE]`.
fn run_line(line: &str, project: &Project) -> String {
    let folder = project.0.path();
    let (program, rest) = line.split_once(' ').unwrap();
    match (program, rest.split_once(" | secs "), rest.split_once(" > ")) {
        ("cat", ..) => project.read(rest),
        ("echo", Some((input, arguments)), _) => {
            secs_in(folder, arguments, input.trim_matches('\'')).stdout
        }
        (.., Some((arguments, file))) => {
            let run = secs_in(folder, arguments, "");
            project.write(file, &run.stdout);
            run.stderr
        }
        _ => {
            // On a terminal the findings are not repeated on standard error.
            let run = secs_in(folder, rest, "");
            let notes = run.stderr.lines().filter(|line| !line.starts_with("error"));
            notes.fold(run.stdout, |all, line| all + line + "\n")
        }
    }
}

#[test]
fn decode_and_encode() {
    assert_eq!(run_page(&read("docs/decode.md"), &Project::new()), 5);
}

#[test]
fn from_logs() {
    let project = Project::new();
    for file in fs::read_dir(repository().join("docs/from-logs")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), project.0.path().join(file.file_name())).unwrap();
    }
    assert_eq!(run_page(&read("docs/from-logs.md"), &project), 5);
    assert_eq!(project.read("reflow.yaml"), read("tests/fixtures/reflow.yaml"));
}

#[test]
fn tables() {
    let (page, project) = (read("docs/tables.md"), Project::new());
    for (name, table) in ["variables.csv", "ALID.txt"].iter().zip(blocks(&page, "text\n")) {
        project.write(name, table);
    }
    assert_eq!(run_page(&page, &project), 1);
}

#[test]
fn the_tutorial() {
    let (page, project) = (read("docs/tutorial.md"), Project::new());
    project.write("tool.yaml", blocks(&page, "yaml\n").next().unwrap());
    assert_eq!(project.read("tool.yaml"), read("examples/tool.yaml"));
    project.write("site.yaml", blocks(&page, "yaml\n").nth(1).unwrap());
    assert_eq!(project.read("site.yaml"), read("examples/site.yaml"));
    assert_eq!(run_page(&page, &project), 3);
}

#[test]
fn the_dictionarys_schema() {
    let page = read("docs/dictionary.md");
    assert_eq!(blocks(&page, "yaml\n").next().unwrap(), read("examples/oven.yaml"));
}

#[test]
fn the_simulators_script() {
    let oven = secs_schema::Schema::load(repository().join("examples/oven.yaml")).unwrap();
    let (page, mut script) =
        (read("docs/simulate.md"), secs_gem::equipment::Script::new(&oven.dictionary()));
    blocks(&page, "text\n").flat_map(str::lines).try_for_each(|line| script.push(line)).unwrap();
    script.finish().unwrap();
}

#[test]
fn the_collectors_site() {
    let project = Project::new();
    project.write("oven.yaml", &read("examples/oven.yaml"));
    project.write("line.yaml", blocks(&read("docs/collect.md"), "yaml\n").next().unwrap());
    assert_eq!(project.run("collect --site line.yaml --check", 0).0, "ok, 3 tools\n");
}

#[test]
fn the_departures() {
    let (page, project) = (read("docs/departures.md"), Project::new());
    project.write("oven.yaml", &read("examples/oven.yaml"));
    project.write("tool.yaml", blocks(&page, "yaml\n").next().unwrap());
    project.run("check --deny-warnings tool.yaml", 0);
    let keys: Vec<_> =
        page.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(keys, secs_schema::model::Departures::KEYS);
}

#[test]
fn the_readmes_schema() {
    let project = Project::new();
    project.write("tool.yaml", blocks(&read("README.md"), "yaml\n").next().unwrap());
    let contents = "285 messages, 2 variables, 1 report, 1 event";
    assert_eq!(project.run("check tool.yaml", 0).0, format!("tool.yaml: ok, {contents}\n"));
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain([repository().join("README.md")]);
    let anchor = |heading: &str| {
        let kept = heading.chars().filter(|&each| each.is_alphanumeric() || " -_".contains(each));
        kept.collect::<String>().trim().to_lowercase().replace(' ', "-")
    };
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let target = fs::read_to_string(&target).unwrap();
                target.lines().any(|line| line.starts_with('#') && anchor(line) == wanted)
            };
            assert!(target.exists() && (wanted.is_empty() || has_heading()), "{page:?}: {link}");
        }
    }
}
