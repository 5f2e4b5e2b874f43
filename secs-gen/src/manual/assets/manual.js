"use strict";

const SHOWN = 40;
const form = document.querySelector("header form");
const input = form.querySelector("input");
const results = form.querySelector("#results");

// Lowercase, and with no leading zeros in a message's id: S02F041 is s2f41.
const fold = (text) => text.toLowerCase().replace(/\bs0*(\d+)f0*(\d+)/g, "s$1f$2");

const entries = window.manualIndex.map(([title, summary, keywords, href]) => ({
  title,
  summary,
  href,
  name: fold(title),
  keywords: fold(keywords),
  rest: fold(summary),
}));

// How well one word of a query fits an entry; 0 if it does not.
function fit(entry, word) {
  const names = entry.name.split(" ");
  if (names[0] === word) return 100;
  if (names[0].startsWith(word)) return 40;
  if (names.includes(word)) return 30;
  if (entry.name.includes(word)) return 20;
  if (entry.keywords.split(" ").includes(word)) return 10;
  if (entry.rest.includes(word)) return 5;
  return entry.keywords.includes(word) ? 3 : 0;
}

function find(words) {
  return entries
    .map((entry) => ({ entry, fits: words.map((word) => fit(entry, word)) }))
    .filter(({ fits }) => !fits.includes(0))
    .map(({ entry, fits }) => ({ entry, score: fits.reduce((sum, each) => sum + each) }))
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
  const found = words.length ? find(words) : [];
  results.replaceChildren(...found.slice(0, SHOWN).map(link));
  if (!found.length) results.append(element("p", "Nothing matches."));
  if (found.length > SHOWN) results.append(element("p", `${found.length - SHOWN} more match.`));
  results.hidden = !words.length;
}

function moveFocus(step) {
  const stops = [input, ...results.querySelectorAll("a")];
  stops[stops.indexOf(document.activeElement) + step]?.focus();
}

form.hidden = false;
input.addEventListener("input", search);
input.addEventListener("focus", search);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  results.querySelector("a")?.click();
});

form.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    moveFocus(step);
  } else if (event.key === "Escape") {
    input.focus();
    results.hidden = true;
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.focus();
  }
});

document.addEventListener("click", (event) => {
  if (event.target !== input) results.hidden = true;
  // A link within the page would leave a phone's list of contents open over it.
  if (event.target.closest("nav a")) document.querySelector("nav:popover-open")?.hidePopover();
});

// For browsers whose style sheets cannot open a folded part.
window.addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach((details) => (details.open = true));
});
