// Drives headless Chromium through its DevTools pipe, so that the check needs no package.

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const KEY_CODES = { Enter: 13, Escape: 27, ArrowDown: 40, Tab: 9 };
const PATIENCE_MS = 60_000;

function executable() {
  const folders = process.env.PATH.split(delimiter);
  const paths = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find(existsSync);
  if (!found) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM");
  return found;
}

/** One tab of a browser of its own. */
export class Browser {
  /** Script errors, files that did not load, and requests that would leave the disk. */
  faults = [];
  #events = new EventEmitter();
  #process;
  #session;
  #calls = 0;

  static async start(profile) {
    const browser = new Browser();
    await browser.#start(profile);
    return browser;
  }

  async #start(profile) {
    // Chromium refuses to use its sandbox as root.
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    const flags = [...FLAGS, ...sandbox, `--user-data-dir=${profile}`];
    const stdio = ["ignore", "ignore", "ignore", "pipe", "pipe"];
    this.#process = spawn(executable(), flags, { stdio });
    await once(this.#process, "spawn");
    this.#listen(this.#process.stdio[4]);

    const { targetId } = await this.call("Target.createTarget", { url: "about:blank" });
    const attached = await this.call("Target.attachToTarget", { targetId, flatten: true });
    this.#session = attached.sessionId;
    for (const domain of ["Page", "Runtime", "Network"]) await this.call(`${domain}.enable`);
    await this.call("Emulation.setFocusEmulationEnabled", { enabled: true });
    await this.call("Network.setBlockedURLs", { urls: ["http://*", "https://*"] });
  }

  #listen(pipe) {
    let unread = "";
    pipe.setEncoding("utf8").on("data", (chunk) => {
      const messages = (unread + chunk).split("\0");
      unread = messages.pop();
      for (const { id, method, params, ...answer } of messages.map((text) => JSON.parse(text))) {
        this.#events.emit(method ?? `answer ${id}`, params ?? answer);
      }
    });
    this.#events.on("Runtime.exceptionThrown", ({ exceptionDetails }) => {
      this.faults.push(exceptionDetails.exception?.description ?? exceptionDetails.text);
    });
    this.#events.on("Network.requestWillBeSent", ({ request }) => {
      if (!request.url.startsWith("file:")) this.faults.push(`requested ${request.url}`);
    });
    this.#events.on("Network.loadingFailed", ({ errorText, canceled }) => {
      if (errorText && !canceled) this.faults.push(errorText);
    });
  }

  async #next(event) {
    const [value] = await once(this.#events, event, { signal: AbortSignal.timeout(PATIENCE_MS) });
    return value;
  }

  async call(method, params = {}) {
    const id = ++this.#calls;
    const answer = this.#next(`answer ${id}`);
    const message = JSON.stringify({ id, method, params, sessionId: this.#session });
    this.#process.stdio[3].write(`${message}\0`);
    const { result, error } = await answer;
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** Does something that leads to another file, and waits until that has loaded. */
  async leave(action) {
    await Promise.all([this.#next("Page.loadEventFired"), action()]);
  }

  open(url) {
    return this.leave(() => this.call("Page.navigate", { url: String(url) }));
  }

  /** Runs a function in the page. */
  async run(action, ...values) {
    const expression = `(${action})(...${JSON.stringify(values)})`;
    const answer = await this.call("Runtime.evaluate", { expression, returnByValue: true });
    if (answer.exceptionDetails) throw new Error(answer.result.description);
    return answer.result.value;
  }

  /** Presses a named key, or that of one character. */
  async press(key) {
    const text = key === "Enter" ? "\r" : key.length === 1 ? key : undefined;
    const event = { key, text, windowsVirtualKeyCode: KEY_CODES[key] };
    await this.call("Input.dispatchKeyEvent", { ...event, type: "keyDown" });
    await this.call("Input.dispatchKeyEvent", { key, type: "keyUp" });
  }

  /** Clicks the middle of an element, as a mouse does. */
  async click(selector) {
    const point = await this.run((selector) => {
      const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }, selector);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.call("Input.dispatchMouseEvent", { ...point, type, button: "left", clickCount: 1 });
    }
  }

  async emulate({ width = 1280, height = 800, scheme = "light", media = "", scripts = true, forced = "none" } = {}) {
    const size = { width, height, deviceScaleFactor: 1, mobile: false };
    const features = [
      { name: "prefers-color-scheme", value: scheme },
      { name: "forced-colors", value: forced },
    ];
    await this.call("Emulation.setDeviceMetricsOverride", size);
    await this.call("Emulation.setEmulatedMedia", { media, features });
    await this.call("Emulation.setScriptExecutionDisabled", { value: !scripts });
  }

  /** Chromium ends when its pipe does. */
  async close() {
    const ended = once(this.#process, "exit");
    this.#process.stdio[3].end();
    await ended;
  }
}
