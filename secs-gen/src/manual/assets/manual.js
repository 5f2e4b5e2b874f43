"use strict";

const BATCH = 300;
const form = document.querySelector("header form");
const input = form.querySelector("input");
const results = form.querySelector("#results");

// Lowercase, and with no leading zeros in a message's id: S02F041 is s2f41.
const fold = (text) => text.toLowerCase().replace(/\bs0*(\d+)f0*(\d+)/g, "s$1f$2");

// The first `keys` words of a title name the entry: a message's id, or a row's ID and name.
function prepare(index, keys) {
  return index.map(([title, summary, keywords, href]) => {
    const name = fold(title);
    const names = name.split(" ");
    const rest = { keywords: ` ${fold(keywords)} `, rest: fold(summary) };
    return { title, summary, href, name, names, keys: names.slice(0, keys), ...rest };
  });
}

const ownEntries = prepare(window.manualIndex, 1);
let entries = ownEntries;
// The dictionary's index is "absent", "wanted", "loading", "loaded" or "failed".
let rows = window.manualRowsFile ? "wanted" : "absent";
let found = [];
// Enter was pressed while the dictionary was loading.
let isEnterPending = false;

// The dictionary's index may be megabytes, so it waits for the first search. A page that was opened
// from disk may load a script, but may fetch nothing.
function loadRows() {
  if (rows !== "wanted") return;
  rows = "loading";
  const script = Object.assign(document.createElement("script"), { src: window.manualRowsFile });
  script.onload = script.onerror = () => {
    rows = window.manualRows ? "loaded" : "failed";
    entries = ownEntries.concat(prepare(window.manualRows ?? [], 2));
    if (!results.hidden) search();
    if (isEnterPending && rows === "loaded") openFirst();
    isEnterPending = false;
  };
  document.head.append(script);
}

// How well one word of a query fits an entry; 0 if it does not.
function fit(entry, word) {
  if (entry.name.includes(word)) {
    if (entry.keys.includes(word)) return 100;
    if (entry.keys.some((key) => key.startsWith(word))) return 40;
    return entry.names.includes(word) ? 30 : 20;
  }
  const isInKeywords = entry.keywords.includes(word);
  if (isInKeywords && entry.keywords.includes(` ${word} `)) return 10;
  if (entry.rest.includes(word)) return 5;
  return isInKeywords ? 3 : 0;
}

// Words that stand together, as in a label, count for more than a number that is also some ID.
function score(entry, words, phrase) {
  let sum = 0;
  for (const word of words) {
    const each = fit(entry, word);
    if (!each) return 0;
    sum += each;
  }
  const hasPhrase = phrase && [entry.name, entry.keywords, entry.rest].some((it) => it.includes(phrase));
  return hasPhrase ? sum + 200 : sum;
}

function find(words) {
  const phrase = words.length > 1 && words.join(" ");
  return entries
    .map((entry) => ({ entry, score: score(entry, words, phrase) }))
    .filter(({ score }) => score)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}

// Through textContent, so that a schema's text stays text.
function element(tag, textContent) {
  return Object.assign(document.createElement(tag), { textContent });
}

function link({ title, summary, href }) {
  const link = Object.assign(element("a", ""), { href });
  link.append(element("b", title), element("span", summary));
  return link;
}

function search() {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  found = words.length ? find(words) : [];
  results.replaceChildren(...notices().map((text) => element("p", text)));
  showMore();
  results.scrollTop = 0;
  results.hidden = !words.length;
  results.ariaBusy = rows === "loading";
}

function notices() {
  if (rows === "loading") return ["Loading the dictionary…"];
  if (rows === "failed") return [`The dictionary is not searched, as ${window.manualRowsFile} did not load.`];
  return found.length ? [] : ["Nothing matches."];
}

// Thousands of links would take seconds to lay out, so the list grows as its reader goes down it.
function showMore() {
  const shown = results.querySelectorAll("a").length;
  results.append(...found.slice(shown, shown + BATCH).map(link));
}

function openFirst() {
  results.querySelector("a")?.click();
}

function closeResults() {
  results.hidden = true;
  isEnterPending = false;
}

function moveFocus(step) {
  if (results.hidden) return search();
  const stops = [input, ...results.querySelectorAll("a")];
  stops[stops.indexOf(document.activeElement) + step]?.focus();
}

form.hidden = false;

input.addEventListener("focus", () => {
  loadRows();
  search();
});

input.addEventListener("input", () => {
  isEnterPending = false;
  search();
});

results.addEventListener("scroll", () => {
  if (results.scrollHeight - results.scrollTop < 3 * results.clientHeight) showMore();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (results.hidden) search();
  if (rows === "loading") isEnterPending = true;
  else openFirst();
});

form.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    moveFocus(step);
  }
});

form.addEventListener("focusout", (event) => {
  if (event.relatedTarget && !form.contains(event.relatedTarget)) closeResults();
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.focus();
    input.select();
  } else if (event.key === "Escape" && !results.hidden) {
    // Left to itself, a browser would also clear the box.
    event.preventDefault();
    if (form.contains(document.activeElement)) input.focus();
    closeResults();
  }
});

document.addEventListener("click", (event) => {
  if (event.target !== input) closeResults();
  // A link within the page would leave a phone's list of contents open over it.
  if (event.target.closest("nav a")) document.querySelector("nav:popover-open")?.hidePopover();
});

// For browsers whose style sheets cannot open a folded part.
window.addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach((details) => (details.open = true));
});
