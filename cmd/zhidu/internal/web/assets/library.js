// The user's documents: adding them, listing them and choosing among them. The server holds their content.
import { all, complain, complainOf, dismiss, fill, messages, one, request } from "./common.js";

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {string} origin tells a file that is added twice
 * @property {boolean} chosen
 */

/** The list outlives a reload or a change of language under this key. It holds none of a document's words. */
const memory = "zhidu-1";

/** @type {{entries: Entry[], current: string, pastes: number}} */
const state = JSON.parse(sessionStorage.getItem(memory) ?? "null") ?? { entries: [], current: "", pastes: 0 };

export const library = {
  /** @returns {string[]} */
  chosen: () => state.entries.filter((entry) => entry.chosen).map((entry) => entry.id),
  /** @returns {string} */
  current: () => state.current,
  /** @returns {DOMStringMap[]} the ID, label, company, title, board and date of each document */
  documents: () => all("#list li").map((item) => item.dataset),
  /** @type {(id: string) => void} */
  open(id) {
    state.current = id;
    changed();
  },
  /** @type {() => void} */
  onChange() {},
};

/** @returns {void} */
function changed() {
  const { entries } = state;
  if (!entries.some((entry) => entry.id === state.current)) state.current = entries[0]?.id ?? "";
  sessionStorage.setItem(memory, JSON.stringify(state));
  const chosen = new Set(library.chosen());
  for (const item of all("#list li")) {
    one("input", item).checked = chosen.has(item.dataset.id);
    item.setAttribute("aria-current", item.dataset.id === state.current);
  }
  one("#count").textContent = fill(one("#count").dataset.text, chosen.size, entries.length);
  Object.assign(one("#all"), { checked: chosen.size === entries.length, indeterminate: chosen.size > 0 && chosen.size < entries.length });
  one("#samples").disabled = entries.some((entry) => entry.origin === "samples");
  document.body.classList.toggle("empty", entries.length === 0);
  library.onChange();
}

/** @returns {Promise<void>} */
async function refresh() {
  const response = await request("/page/list", state.entries.map((entry) => ["policy", entry.id]));
  one("#list").innerHTML = await response.text();
  const held = new Set(library.documents().map((each) => each.id));
  if (held.size < state.entries.length) complain(fill(messages.gone, state.entries.length - held.size));
  state.entries = state.entries.filter((entry) => held.has(entry.id));
  changed();
}

/**
 * Asks the server to read documents, unless the list already has them.
 * @param {string} origin
 * @param {() => Promise<Response>} send
 * @returns {Promise<void>}
 */
async function take(origin, send) {
  if (state.entries.some((entry) => entry.origin === origin)) return;
  const { policies, failures } = await (await send()).json();
  for (const failure of failures) complain(failure.error);
  for (const policy of policies) state.entries.push({ id: policy.id, origin, chosen: policy.has_rules });
}

/** Changes wait for one another, so that the list keeps the order in which they were made. */
let queue = Promise.resolve();

/**
 * Reads documents with the progress shown, and opens the first new one.
 * @param {{name: string, origin: string, send: () => Promise<Response>}[]} uploads
 * @returns {void}
 */
function add(uploads) {
  queue = queue.then(async () => {
    const progress = one("#progress"), before = state.entries.length;
    dismiss();
    for (const [i, { name, origin, send }] of uploads.entries()) {
      Object.assign(progress, { hidden: false, textContent: fill(progress.dataset.text, name, i + 1, uploads.length) });
      await take(origin, send).catch(complainOf);
    }
    state.current = state.entries[before]?.id ?? state.current;
    await refresh().catch(complainOf);
    progress.hidden = true;
  });
}

/** @type {(files: File[]) => void} */
const addFiles = (files) =>
  add(files.map((file) => ({
    name: file.name,
    origin: [file.name, file.size, file.lastModified].join("/"),
    send: () => request("/api/policies", [], { file }),
  })));

/**
 * Lists a dropped file, or all below a dropped folder but for hidden files and Office's lock files.
 * @param {any} entry a FileSystemEntry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  const reader = entry.createReader(), children = [];
  for (let more; (more = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length; ) children.push(...more);
  const wanted = children.filter((child) => !/^(\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$)/i.test(child.name));
  return (await Promise.all(wanted.sort((a, b) => a.name.localeCompare(b.name, "zh")).map(filesIn))).flat();
}

/**
 * @param {DataTransferItem} item
 * @returns {Promise<File[]>}
 */
async function filesOf(item) {
  const entry = item.webkitGetAsEntry(), file = /** @type {File} */ (item.getAsFile());
  // A folder that cannot be listed goes on as a file, and fails by name with the others.
  return entry?.isDirectory ? filesIn(entry).catch(() => [file]) : [file];
}

/**
 * @param {any} event
 * @returns {Promise<void>}
 */
async function dropped(event) {
  document.body.classList.remove("dragging");
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  if (items.length === 0 || event.target.type === "file") return;
  event.preventDefault();
  addFiles((await Promise.all(items.map(filesOf))).flat());
}

/**
 * @param {Entry[]} entries
 * @returns {void}
 */
function remove(entries) {
  const ids = new Set(entries.map((entry) => entry.id));
  state.entries = state.entries.filter((entry) => !ids.has(entry.id));
  for (const item of all("#list li")) if (ids.has(item.dataset.id)) item.remove();
  changed();
  queue = queue.then(async () => {
    for (const id of ids) await request(`/api/policies/${id}`, [], { method: "DELETE" }).catch(complainOf);
  });
}

/** @returns {void} */
function listenToAdding() {
  const picker = one("#files"), dialog = one("#paste-dialog"), pasted = one("textarea", dialog), samples = one("#samples");
  one("#choose").onclick = () => picker.click();
  picker.onchange = () => {
    addFiles([...picker.files]);
    picker.value = "";
  };
  samples.onclick = () => add([{ name: samples.textContent, origin: "samples", send: () => request("/api/samples", [], { method: "POST" }) }]);
  one("#paste").onclick = () => dialog.showModal();
  dialog.onsubmit = (/** @type {any} */ { submitter }) => {
    if (!submitter.value) return;
    addFiles([new File([pasted.value], fill(submitter.dataset.name, ++state.pastes))]);
    pasted.value = "";
    location.hash = "reading";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = dropped;
}

/** @returns {void} */
function listenToList() {
  one("#dismiss").onclick = dismiss;
  one("#clear").onclick = () => remove(state.entries);
  one("#all").onchange = () => {
    for (const entry of state.entries) entry.chosen = one("#all").checked;
    changed();
  };
  one("#list").onclick = (/** @type {any} */ { target }) => {
    const entry = state.entries.find(({ id }) => id === target.closest("li")?.dataset.id);
    if (!entry) return;
    if (target.matches("button")) return remove([entry]);
    if (target.matches("input")) entry.chosen = target.checked;
    if (target.closest("a")) {
      state.current = entry.id;
      scrollTo(0, 0);
    }
    changed();
  };
}

/** @returns {void} */
export function startLibrary() {
  listenToAdding();
  listenToList();
  queue = refresh().catch(complainOf);
}
