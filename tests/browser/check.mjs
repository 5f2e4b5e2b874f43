// Opens generated manuals from disk in Chromium: `node tests/browser/check.mjs`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { Browser } from "./chromium.mjs";
import { largeSchema } from "./large.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PHONE = { width: 360, height: 700 };

const folder = mkdtempSync(join(tmpdir(), "secs-manual-"));
const SCHEMAS = {
  siplace: "siplace",
  standard: "standard",
  markup: "secs-gen/tests/data/markup.yaml",
  "markup-tables": "secs-gen/tests/data/markup-tables.yaml",
  tables: "secs-gen/tests/data/tables.yaml",
  large: join(folder, "large.yaml"),
};
const url = (path) => new URL(path, pathToFileURL(`${folder}/`)).href;
const pages = (manual) => readdirSync(join(folder, manual)).filter((name) => name.endsWith(".html"));
let browser;

before(async () => {
  writeFileSync(SCHEMAS.large, largeSchema());
  for (const [manual, schema] of Object.entries(SCHEMAS)) {
    const docs = ["docs", "--schema", schema, "--out", join(folder, manual)];
    execFileSync("cargo", ["run", "-q", "-p", "secs-cli", "--", ...docs], { cwd: ROOT, stdio: "pipe" });
  }
  browser = await Browser.start(join(folder, "profile"));
});

beforeEach(async () => {
  await browser.emulate();
  await browser.open("about:blank");
});

afterEach(() => assert.deepEqual(browser.faults.splice(0), []));

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

const isShown = (selector) => browser.run((it) => document.querySelector(it).checkVisibility(), selector);
const landing = () => browser.run(() => document.querySelector(":target > :first-child").textContent);

/** Types a query over the last one, and gives the titles that it finds. */
async function search(query) {
  await browser.click("input");
  await browser.run(() => document.querySelector("input").select());
  for (const key of query) await browser.press(key);
  while (await browser.run(() => document.querySelector("#results").ariaBusy === "true"));
  assert.ok(await isShown("#results"));
  return browser.run(() => [...document.querySelectorAll("#results b")].map((it) => it.textContent));
}

function survey() {
  const address = (link) => new URL(link, location).href;
  const links = [...document.querySelectorAll("a")].map((link) => link.getAttribute("href"));
  return {
    anchors: [...document.querySelectorAll("[id]")].map(({ id }) => address(`#${id}`)),
    links: [...links, ...window.manualIndex.map((entry) => entry.at(-1))].map(address),
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    cutOff: [...document.querySelectorAll("svg text")]
      .filter((text) => {
        const { x, width } = text.getBBox();
        return x < 0 || x + width > text.ownerSVGElement.viewBox.baseVal.width;
      })
      .map((text) => text.textContent),
  };
}

for (const manual of Object.keys(SCHEMAS)) {
  test(`${manual}: every link leads somewhere, and every page fits a phone`, async () => {
    await browser.emulate(PHONE);
    const [targets, links] = [new Set(), new Set()];
    for (const page of pages(manual).map((name) => url(`${manual}/${name}`))) {
      await browser.open(page);
      const found = await browser.run(survey);
      assert.equal(new Set(found.anchors).size, found.anchors.length, `${page} repeats an anchor`);
      assert.equal(found.overflow, 0, `${page} is too wide`);
      assert.deepEqual(found.cutOff, []);
      [page, ...found.anchors].forEach((target) => targets.add(target));
      found.links.forEach((link) => links.add(link));
    }
    await browser.open(url(`${manual}/index.html`));
    await search("a");
    const rows = await browser.run(() => (window.manualRows ?? []).map((entry) => entry.at(-1)));
    rows.forEach((link) => links.add(url(`${manual}/${link}`)));
    assert.ok(links.size > 20);
    assert.deepEqual([...links].filter((link) => !targets.has(link)), []);
  });
}

test("search finds messages, items, codes and sequences", async () => {
  await browser.open(url("siplace/index.html"));
  for (const [query, first] of [
    ["s2f21", "S2F21 Remote Command Send"],
    ["S02F021", "S2F21 Remote Command Send"],
    ["s1f1", "S1F1 Are You There"],
    ["command remote ack", "S2F22 Remote Command Ack"],
    ["RemoteCommandAck", "S2F22 Remote Command Ack"],
    ["cmda", "CMDA"],
    ["set up event reports", "Set up event reports"],
  ]) {
    assert.equal((await search(query))[0], first, query);
  }
  assert.ok((await search("UnknownEcid")).includes("EAC"));
  assert.deepEqual(await search("zeppelin"), []);
});

test("search works from the keyboard and with a mouse", async () => {
  await browser.open(url("siplace/index.html"));
  for (const key of "/s2f2") await browser.press(key);
  await browser.press("Escape");
  assert.ok(!(await isShown("#results")));

  await search("s2f22");
  await browser.leave(() => browser.press("Enter"));
  assert.equal(await landing(), "S2F22 Remote Command Ack");

  await search("cmda");
  await browser.press("ArrowDown");
  await browser.leave(() => browser.press("Enter"));
  assert.equal(await landing(), "CMDA");

  await search("s6f11");
  await browser.leave(() => browser.click("#results a"));
  assert.equal(await landing(), "S6F11 Event Report Send");
});

test("search finds one of 30,000 rows by its ID, name, label or description", async () => {
  await browser.open(url("large/index.html"));
  for (const [query, first] of [
    ["112345", "112345 Sensor12345"],
    ["sensor1234", "101234 Sensor1234"],
    ["PM3.probe 19998", "119998 Sensor19998"],
    ["reading 777 of", "100777 Sensor777"],
    ["step 4999 has ended", "204999 Step4999"],
    ["interlock 42 is open", "300042 Fault42"],
    ["s6f11", "S6F11 Event Report Send"],
  ]) {
    assert.equal((await search(query))[0], first, query);
  }
  await search("304321");
  await browser.leave(() => browser.press("Enter"));
  assert.equal(await landing(), "304321");
  await browser.leave(() => browser.click(':target a[href*="#event-"]'));
  assert.equal(await landing(), "204321");
  await browser.leave(() => browser.click(':target a[href*="#alarm-fault4321"]'));
  assert.equal(await landing(), "304321");
});

test("searching leaves the page where it is, and `/` selects the last query", async () => {
  await browser.open(url("large/events.html#event-step250"));
  const position = () => browser.run(() => scrollY);
  const before = await position();
  for (const key of "/step") await browser.press(key);
  assert.ok(before > 1000);
  assert.equal(await position(), before);

  await browser.run(() => document.activeElement.blur());
  for (const key of "/fault") await browser.press(key);
  assert.equal(await browser.run(() => document.querySelector("input").value), "fault");
});

test("Enter waits for the dictionary", async () => {
  await browser.open(url("large/index.html"));
  // All in one task, so that the dictionary cannot have loaded. 1 is also a word of many messages.
  const typeAndEnter = () => {
    const input = document.querySelector("input");
    input.focus();
    input.value = "1";
    input.dispatchEvent(new Event("input"));
    input.form.requestSubmit();
    return document.querySelector("#results p").textContent;
  };
  await browser.leave(async () => assert.match(await browser.run(typeAndEnter), /^Loading/));
  assert.equal(await landing(), "1");
});

test("search says so if the dictionary does not load", async () => {
  cpSync(join(folder, "tables"), join(folder, "broken"), { recursive: true });
  rmSync(join(folder, "broken/search-rows.js"));
  await browser.open(url("broken/index.html"));
  assert.deepEqual(await search("overheat"), []);
  const said = await browser.run(() => document.querySelector("#results").innerText);
  assert.match(said, /^The dictionary is not searched, as search-rows.js did not load.$/);
  assert.deepEqual(browser.faults.splice(0), ["net::ERR_FILE_NOT_FOUND"]);
});

test("search finds codes of variables, units, IDs with their item, and chapters", async () => {
  await browser.open(url("tables/index.html"));
  for (const [query, first] of [
    ["HostOffLine", "1 ControlState"],
    ["degC", "101 Temperature"],
    ["CEID 310", "310 LotStarted"],
    ["equipment safety", "7 Overheat"],
    ["boats", "104 Load"],
    ["compliance", "GEM compliance statement, as far as the schema shows it"],
    ["KILN-2", "Equipment"],
  ]) {
    assert.equal((await search(query))[0], first, query);
  }
});

test("every hit can be reached, and a long table keeps its headings in view", async () => {
  await browser.open(url("large/index.html"));
  await search("probe 12");
  const scrollToEnd = () => {
    const results = document.querySelector("#results");
    results.scrollTop = results.scrollHeight;
    results.dispatchEvent(new Event("scroll"));
    return results.querySelectorAll("a").length;
  };
  let [shown, before] = [1, 0];
  while (shown > before) [shown, before] = [await browser.run(scrollToEnd), shown];
  const hits = Array.from({ length: 20_000 }, (_, n) => `${100_000 + n}`).filter((id) => id.includes("12"));
  assert.equal(shown, hits.length);

  await browser.open(url("large/events.html#event-step250"));
  const box = (selector) => browser.run((it) => document.querySelector(it).getBoundingClientRect().toJSON(), selector);
  const [bar, heading, row] = [await box("header"), await box(".rows th"), await box(":target")];
  assert.ok(Math.abs(heading.top - bar.bottom) < 1 && row.top >= heading.bottom);
});

test("the keyboard skips to the content, closes the results, and shows where it is", async () => {
  await browser.emulate({ forced: "active" });
  await browser.open(url("standard/stream-02.html"));
  const focused = () =>
    browser.run(() => {
      const { activeElement: element } = document;
      const isInView = element.getBoundingClientRect().top >= 0;
      return [element.closest("main, header").tagName, isInView && getComputedStyle(element).outlineStyle];
    });
  await browser.press("Tab");
  assert.deepEqual(await focused(), ["HEADER", "solid"]);
  for (const key of ["Enter", "Tab"]) await browser.press(key);
  assert.deepEqual(await focused(), ["MAIN", "solid"]);

  for (const key of [..."/s2f4", "ArrowDown", "ArrowDown"]) await browser.press(key);
  assert.deepEqual(await focused(), ["HEADER", "solid"]);
  await browser.press("Escape");
  assert.ok(!(await isShown("#results")));
});

test("no page of a large manual is large, or loads the rows' index unasked", async () => {
  const load = () => [document.querySelectorAll("tr").length, "manualRows" in window];
  for (const page of ["index", "differences", "status-variables-page-20", "events", "alarms"]) {
    await browser.open(url(`large/${page}.html`));
    const [rows, hasIndex] = await browser.run(load);
    assert.ok(rows < 600 && !hasIndex, page);
  }
  await browser.open(url("large/data-variables.html#variable-alarmid"));
  assert.ok(!(await isShown(":target details a")));
  await browser.click(":target summary");
  assert.ok(await isShown(":target details a"));
});

test("a schema's text stays text in pages, diagrams and search", async () => {
  const intruders = () => [window.ran ?? 0, document.querySelectorAll("img, body script").length];
  for (const manual of ["markup", "markup-tables"]) {
    for (const page of pages(manual)) {
      await browser.open(url(`${manual}/${page}`));
      assert.deepEqual(await browser.run(intruders), [0, 0], page);
    }
  }
  await browser.open(url("markup-tables/alarms.html"));
  const cells = await browser.run(() => [...document.querySelectorAll("td")].map((it) => it.innerText));
  assert.equal(cells.filter((cell) => cell.includes("<script>window.ran = 1</script>")).length, 4);
  assert.ok((await search("alarm <img")).some((title) => title.endsWith(" A<img>")));
  assert.deepEqual(await browser.run(intruders), [0, 0]);
  await browser.open(url("markup/index.html"));
  assert.match(await browser.run(() => document.body.innerText), /<script>window.ran = 1<\/script>/);
  assert.ok((await search("<img")).includes('S1F1 Ping <b>"&'));
  assert.deepEqual(await browser.run(intruders), [0, 0]);
});

test("on a phone with no scripts, only search is missing", async () => {
  await browser.emulate({ ...PHONE, scripts: false });
  await browser.open(url("siplace/index.html"));
  assert.deepEqual([await isShown("input"), await isShown("nav")], [false, false]);
  await browser.click("header button");
  await browser.leave(() => browser.click('nav a[href="stream-09.html"]'));
  assert.ok(!(await isShown("#s9f1 .bytes")));
  await browser.run(() => document.querySelector("#s9f1 summary").scrollIntoView());
  await browser.click("#s9f1 summary");
  assert.ok(await isShown("#s9f1 .bytes"));
});

test("dark on a dark screen, but light and unfolded on paper", async () => {
  const background = () => browser.run(() => getComputedStyle(document.body).backgroundColor);
  await browser.open(url("siplace/stream-09.html"));
  const light = await background();
  await browser.emulate({ scheme: "dark" });
  assert.notEqual(await background(), light);
  await browser.emulate({ scheme: "dark", media: "print" });
  assert.equal(await background(), light);
  assert.deepEqual([await isShown("nav"), await isShown(".bytes")], [false, true]);
});
