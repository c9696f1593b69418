// The views. The server words and escapes all that they show; this script only asks for it.
import { address, all, complainOf, fill, one, request, save } from "./common.js";
import { library, startLibrary } from "./library.js";

/** @typedef {{query: import("./common.js").Query, file?: File}} Question */

/**
 * @typedef {object} View
 * @property {() => string[]} [policies] the documents that it is about, where its form does not name them
 * @property {(fields: any) => unknown} [ready] whether the user has given enough
 * @property {string} [fragment] the route of the HTML to show
 * @property {string} [api] the route of its downloads, which is shown in a frame where there is no fragment
 */

const { chosen } = library;

/** @type {Record<string, View>} */
const views = {
  reading: { policies: () => [library.current()], fragment: "/page/reading" },
  deal: { policies: chosen, ready: ({ amount, kind }) => chosen().length && (amount.value || kind.selectedIndex), fragment: "/page/answers" },
  compare: { policies: chosen, ready: () => chosen().length > 1, api: "/api/compare" },
  check: { policies: chosen, ready: () => chosen().length, api: "/api/check" },
  diff: { ready: (fields) => fields.old.value && fields.new.value, api: "/api/diff" },
  ledger: { ready: ({ ledger }) => ledger.files.length, fragment: "/page/ledger", api: "/api/ledger" },
  export: {},
};

/** @type {(name: string) => HTMLElement} */
const sectionOf = (name) => one(`[data-view=${name}]`);

/** @type {() => string} */
const activeView = () => (Object.hasOwn(views, location.hash.slice(1)) ? location.hash.slice(1) : "reading");

/**
 * Gathers what a view would ask for now.
 * @param {string} name
 * @returns {Question | null}
 */
function question(name) {
  const form = one("form", sectionOf(name)), { policies, ready } = views[name];
  if (ready && !ready(form.elements)) return null;
  /** @type {Question} */
  const asked = { query: (policies?.() ?? []).map((id) => ["policy", id]) };
  for (const [key, value] of form ? new FormData(form) : []) {
    if (value instanceof File) asked.file = value;
    else if (value) asked.query.push([key, value]);
  }
  return asked;
}

/**
 * What each view shows, so that coming back to it asks nothing again.
 * @type {Map<string, {key: string, file?: File, controller: AbortController}>}
 */
const shown = new Map();

/** @returns {void} */
function show() {
  const name = activeView(), section = sectionOf(name), result = one(".result", section);
  for (const other of all("[data-view]")) other.hidden = other !== section;
  for (const tab of all(".tabs a")) tab.setAttribute("aria-current", tab.hash === `#${name}`);
  if (!library.current()) return;
  warnOfUnknownBoards();
  const asked = question(name), key = JSON.stringify(asked), last = shown.get(name);
  for (const hint of all(".hint", section)) hint.hidden = asked !== null;
  for (const button of all("[data-format]", section)) button.disabled = asked === null;
  if (last?.key === key && last.file === asked?.file) return;
  last?.controller.abort();
  const { fragment, api } = views[name], controller = new AbortController();
  shown.set(name, { key, file: asked?.file, controller });
  if (asked && fragment) showFragment(name, fragment, asked, controller.signal);
  else if (asked && api) showReport(result, address(api, [...asked.query, ["format", "html"]]));
  else showInstead(result);
}

/**
 * @param {string} name
 * @param {string} route
 * @param {Question} asked
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
async function showFragment(name, route, { query, file }, signal) {
  const section = sectionOf(name), result = one(".result", section);
  // The answer to the last question must not stand under this one for long.
  const slow = setTimeout(() => showInstead(result, copyOf("#waiting")), 300);
  try {
    const html = await (await request(route, query, { file, signal })).text();
    const focused = all(".mapping [name]", result).indexOf(document.activeElement);
    const wasOpen = one(".mapping", result)?.open;
    result.innerHTML = html;
    if (wasOpen) one(".mapping", result).open = true;
    all(".mapping [name]", result)[focused]?.focus({ preventScroll: true });
    markWanted(section);
  } catch (/** @type {any} */ error) {
    if (signal.aborted) return;
    shown.delete(name);
    showInstead(result, Object.assign(document.createElement("p"), { className: "notice bad", textContent: error.message }));
  } finally {
    clearTimeout(slow);
  }
}

/**
 * Takes an answer away, but for the fields of a ledger's mapping, which hold what the user has said.
 * @param {HTMLElement} result
 * @param {...HTMLElement} others
 * @returns {void}
 */
function showInstead(result, ...others) {
  const mapping = one(".mapping", result);
  for (const child of [...result.childNodes]) if (child !== mapping) child.remove();
  result.append(...others);
}

/**
 * Puts a kept mapping in the place of the fields. The server's next answer spells it out in fields again.
 * @param {any} event
 * @returns {Promise<void>}
 */
async function loadMapping({ target }) {
  const [file] = target.files, result = one(".result", sectionOf("ledger"));
  if (!file) return;
  const value = await file.slice(0, 2 ** 16).text();
  await request("/api/ledger", [["format", "mapping"], ["mapping", value]], { method: "POST" }).then(() => {
    const field = Object.assign(document.createElement("input"), { type: "hidden", name: "mapping", value });
    field.setAttribute("form", "ledger-form");
    const holder = Object.assign(document.createElement("p"), { className: "mapping muted" });
    holder.append(fill(target.dataset.text, file.name), field);
    result.replaceChildren(holder);
    shown.delete("ledger");
    show();
  }, complainOf);
}

/**
 * A check without a board finds no breach, which must not pass for a clean result.
 * @returns {void}
 */
function warnOfUnknownBoards() {
  const ticked = new Set(chosen()), notice = one("#boardless");
  const unknown = library.documents().filter(({ id, board }) => ticked.has(id ?? "") && !board).length;
  Object.assign(notice, { hidden: !unknown || one("[name=board]").value !== "", textContent: fill(notice.dataset.text, unknown) });
}

/** @type {(template: string) => HTMLElement} */
const copyOf = (template) => one(template).content.firstElementChild.cloneNode(true);

/**
 * @param {HTMLElement} result
 * @param {string} src
 * @returns {void}
 */
function showReport(result, src) {
  const spinner = copyOf("#waiting"), title = one(".tabs [aria-current=true]").textContent;
  const frame = Object.assign(document.createElement("iframe"), { src, title, onload: () => spinner.remove() });
  result.replaceChildren(spinner, frame, Object.assign(copyOf("#apart"), { href: src }));
}

/**
 * Points out the fields that the answer says are wrong or needed.
 * @param {HTMLElement} section
 * @returns {void}
 */
function markWanted(section) {
  const wanted = one("[data-wanted]", section)?.dataset.wanted.split(" ") ?? [];
  for (const field of all("form .fields [name]", section)) {
    if (field.classList.toggle("wanted", wanted.includes(field.name))) field.closest("details")?.setAttribute("open", "");
  }
}

/**
 * @param {string} name
 * @param {HTMLButtonElement} button
 * @returns {Promise<void>}
 */
async function download(name, button) {
  const asked = question(name), format = button.dataset.format ?? "";
  if (!asked) return;
  const route = format === "model" ? `/api/policies/${library.current()}` : (views[name].api ?? "/api/gen");
  button.disabled = true;
  await request(route, [...asked.query, ["format", format]], { file: asked.file }).then(save).catch(complainOf);
  button.disabled = false;
}

/**
 * Refills each drop-down of documents, keeping what it had chosen.
 * @returns {void}
 */
function fillSelects() {
  const documents = library.documents(), ticked = new Set(chosen());
  for (const select of all("select[data-policies]")) {
    const { policies } = select.dataset, value = policies === "current" ? library.current() : select.value;
    const offered = documents.filter(({ id }) => policies !== "chosen" || ticked.has(id ?? ""));
    select.replaceChildren(...all("option[value='']", select), ...offered.map(({ id, label }) => new Option(label, id)));
    select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.value === value));
  }
  suggestVersions(documents);
}

/**
 * Offers the first two documents with one company and title as the old and the new version.
 * @param {DOMStringMap[]} documents
 * @returns {void}
 */
function suggestVersions(documents) {
  const { elements } = one("form", sectionOf("diff")), seen = new Map();
  if (elements.old.value || elements.new.value) return;
  for (const later of documents.filter(({ company }) => company)) {
    const key = `${later.company}/${later.title}`, earlier = seen.get(key);
    if (earlier) {
      const inOrder = !later.date || earlier.date <= later.date;
      [elements.old.value, elements.new.value] = inOrder ? [earlier.id, later.id] : [later.id, earlier.id];
      return;
    }
    seen.set(key, later);
  }
}

/**
 * Lights a note together with its words, whichever of them is pointed at.
 * @param {any} event
 * @returns {void}
 */
function light({ target }) {
  for (const lit of all(".lit")) lit.classList.remove("lit");
  const note = target.closest(".note"), ids = target.closest("mark")?.dataset.notes.split(" ") ?? [];
  const partners = note ? all(`mark[data-notes~=${note.id}]`) : ids.map((/** @type {string} */ id) => one(`#${id}`));
  for (const partner of partners) partner.classList.add("lit");
}

/**
 * Follows a link to a note without changing the address, whose fragment names the view.
 * @param {any} event
 * @returns {void}
 */
function jump(event) {
  const link = event.target.closest("a[href^='#note-']");
  if (!link) return;
  event.preventDefault();
  one(link.hash).scrollIntoView({ block: "center" });
  one(link.hash).focus();
}

/**
 * @param {string} name
 * @param {HTMLFormElement} form
 * @returns {void}
 */
function listenToForm(name, form) {
  let typing = 0;
  form.onsubmit = (event) => event.preventDefault();
  // A ledger's mapping has fields outside the form, in the answer.
  sectionOf(name).oninput = (/** @type {any} */ { target, isComposing }) => {
    if (target.dataset.policies === "current") return library.open(target.value);
    clearTimeout(typing);
    // Half-typed pinyin is no amount yet.
    if (!isComposing) typing = setTimeout(show, target.type === "text" ? 250 : 0);
  };
  for (const type of ["compositionend", "cancel"]) form.addEventListener(type, show);
  for (const button of all("[data-format]", form)) button.onclick = () => download(name, button);
  // A browser reports no change where the same file is chosen again, although it may have been edited.
  for (const picker of all("[type=file]", form)) picker.onclick = () => void (picker.value = "");
}

for (const form of all("[data-view] form")) listenToForm(form.parentElement.dataset.view, form);
one("#load-mapping").onclick = () => one("#kept-mapping").click();
one("#kept-mapping").onchange = loadMapping;
for (const type of ["mouseover", "focusin"]) sectionOf("reading").addEventListener(type, light);
sectionOf("reading").onclick = jump;
one("#language").onclick = (/** @type {any} */ { target }) => void (target.hash = location.hash);
window.onhashchange = () => {
  show();
  scrollTo(0, Math.min(scrollY, one("main").offsetTop));
};
library.onChange = () => {
  fillSelects();
  show();
};
startLibrary();
