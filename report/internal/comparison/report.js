// @ts-check
"use strict";

/**
 * @typedef {{name: string, company: string, file: string, board: string, statuses?: number[], doubts?: number[]}} Policy
 * @typedef {{label: string, key: boolean, values: string[], rare?: number[]}} Row
 * @typedef {{policy: number, group: number, values: number[], doubtful?: number[], passages: Record<number, number[]>}} Member
 * @typedef {{rows: Row[], members: Member[], shown: number[]}} Section
 * @typedef {{policies: Policy[], sections: Section[], passages: [string, string][], checks: string[], words: Record<string, string>, abridged: boolean}} Data
 * @typedef {{label: string, holds: (member: Member) => boolean}} Filter
 */

/** @type {(selector: string, within?: ParentNode) => any} */
const one = (selector, within = document) => within.querySelector(selector);
/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/** @type {Data} */
const data = JSON.parse(one("#data").textContent);
const { words } = data;
const PAGE = 15;
const DIRECTORY_ROWS = 4;

/**
 * Builds an element. Strings become text nodes, so nothing in a policy is ever read as markup.
 * @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement}
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @type {(text: string) => string} */
const folded = (text) => text.normalize("NFKC").toLowerCase().trim();
/** @type {(wording: string, count: number) => string} */
const counted = (wording, count) => wording.replace("{}", String(count));
/** @type {(element: Element) => Section} */
const sectionOf = (element) => data.sections[Number(element.closest("[data-section]")?.getAttribute("data-section") ?? 0)];
/** @type {(section: Section, policy: number) => Member} */
const memberOf = (section, policy) => /** @type {Member} */ (section.members.find((member) => member.policy === policy));

/** @type {(places: number[]) => HTMLElement[]} */
function passages(places) {
  if (places.length === 0) return [make("p", "muted", words.noSource)];
  return places.flatMap((place) => {
    const [cite, quote] = data.passages[place];
    return [make("span", "cite", cite), quote ? make("blockquote", "", quote) : make("p", "muted", words.noQuote)];
  });
}

/** @type {(section: Section, member: Member, row: number) => (Node | string)[]} */
function answer(section, member, row) {
  const text = section.rows[row].values[member.values[row]];
  return member.doubtful?.includes(row) ? [text, make("span", "doubt", words.doubtful)] : [text];
}

/** @type {(title: string, summary: (Node | string)[], places: number[], open: boolean) => HTMLElement} */
function entry(title, summary, places, open) {
  const details = make("details", "", make("summary", "", make("b", "", title), ...summary), ...passages(places));
  details.toggleAttribute("open", open);
  return details;
}

/** What one policy says on some rows, and then the others that are shown. @type {(section: Section, policy: number, rows: number[]) => HTMLElement[]} */
function quotesOn(section, policy, rows) {
  const entryOf = (/** @type {number} */ whose) => {
    const member = memberOf(section, whose);
    const places = new Set(rows.flatMap((row) => member.passages[row] ?? []));
    return entry(data.policies[whose].name, answer(section, member, rows[0]), [...places], true);
  };
  const others = section.shown.filter((other) => other !== policy);
  return [entryOf(policy), ...(others.length ? [make("h4", "", words.others)] : []), ...others.map(entryOf)];
}

/** @type {(status: number) => HTMLElement} */
const statusTag = (status) => make("span", "tag " + words["class" + status], words["status" + status]);

/** All that one policy says. @type {(section: Section, policy: number) => HTMLElement[]} */
function profileOf(section, policy) {
  const about = data.policies[policy];
  const member = memberOf(section, policy);
  const parts = [make("p", "muted file", [about.board, about.file].filter(Boolean).join(" · "))];
  const uncited = data.abridged && !section.shown.includes(policy);
  const entryOf = (/** @type {Row} */ row, /** @type {number} */ i) =>
    uncited && !row.key
      ? make("p", "", make("b", "", row.label), " ", ...answer(section, member, i))
      : entry(row.label, answer(section, member, i), member.passages[i] ?? [], false);
  const rowsWhere = (/** @type {boolean} */ key) => section.rows.flatMap((row, i) => (row.key === key ? [entryOf(row, i)] : []));
  parts.push(...rowsWhere(true));
  const checks = (about.statuses ?? []).flatMap((status, i) => (status < 0 ? [] : [make("p", "", statusTag(status), " ", data.checks[i])]));
  if (checks.length) parts.push(make("h4", "", words.checks), ...checks);
  if (about.doubts) parts.push(make("h4", "", words.doubts), ...passages(about.doubts));
  const details = rowsWhere(false);
  return details.length ? [...parts, make("h4", "", words.details), ...details] : parts;
}

/** @type {(opener: HTMLElement) => void} */
function openWords(opener) {
  const section = sectionOf(opener);
  const policy = Number(opener.dataset.policy);
  const rows = (opener.dataset.rows ?? "").split(" ").filter(Boolean).map(Number);
  const about = data.policies[policy];
  one("#words-title").textContent = rows.length ? rows.map((row) => section.rows[row].label).join(" / ") : about.company || about.name;
  one("#words-body").replaceChildren(...(rows.length ? quotesOn(section, policy, rows) : profileOf(section, policy)));
  one("#words").showModal();
  one("#words").scrollTop = 0;
}

/** Reads a data-pick attribute. @type {(section: Section, pick: string) => Filter} */
function filterOf(section, pick) {
  const [kind, ...numbers] = pick.split(" ");
  const [which, value] = numbers.map(Number);
  switch (kind) {
    case "row":
      return { label: `${section.rows[which].label} · ${section.rows[which].values[value]}`, holds: (m) => m.values[which] === value };
    case "rare": {
      const rare = new Set(section.rows[which].rare);
      return { label: `${section.rows[which].label} · ${words.rare}`, holds: (m) => rare.has(m.policy) };
    }
    case "group":
      return { label: counted(words.group, which + 1), holds: (m) => m.group === which };
    case "check":
      return { label: `${data.checks[which]} · ${words["status" + value]}`, holds: (m) => data.policies[m.policy].statuses?.[which] === value };
    default:
      return { label: words.doubts, holds: (m) => Boolean(data.policies[m.policy].doubts) };
  }
}

/** @type {(section: Section, member: Member) => HTMLElement} */
function directoryRow(section, member) {
  const about = data.policies[member.policy];
  const name = make("button", "link", about.name);
  name.dataset.policy = String(member.policy);
  const answers = section.rows.slice(0, DIRECTORY_ROWS).map((_, row) => answer(section, member, row));
  return make("tr", "", ...[[name], [about.board], [String(member.group + 1)], ...answers].map((cell) => make("td", "", ...cell)));
}

/** Lists a page of companies at a time, as thousands of rows would be slow to lay out. @type {(root: HTMLElement) => void} */
function setUpDirectory(root) {
  const section = sectionOf(root);
  const [query, board, picked, more] = ["query", "board", "picked", "more"].map((name) => one(`[name=${name}]`, root));
  const names = data.policies.map((about) => folded(`${about.name} ${about.company} ${about.file}`));
  /** @type {Filter | undefined} */
  let filter;
  const list = (/** @type {number} */ most) => {
    const wanted = folded(query.value);
    const found = section.members.filter(
      (m) => names[m.policy].includes(wanted) && (!board.value || data.policies[m.policy].board === board.value) && (filter?.holds(m) ?? true),
    );
    one("tbody", root).replaceChildren(...found.slice(0, most).map((member) => directoryRow(section, member)));
    one("output", root).textContent = counted(words.found, found.length);
    more.hidden = found.length <= most;
    picked.hidden = !filter;
    picked.textContent = `${filter?.label} ×`;
  };
  root.addEventListener("input", () => list(PAGE));
  more.addEventListener("click", () => list(one("tbody", root).rows.length + 100));
  picked.addEventListener("click", () => {
    filter = undefined;
    list(PAGE);
  });
  root.addEventListener("pick", (event) => {
    filter = filterOf(section, /** @type {CustomEvent<string>} */ (event).detail);
    query.value = board.value = "";
    list(PAGE);
    root.scrollIntoView();
  });
  list(PAGE);
}

/** @type {(root: HTMLElement) => void} */
function setUpMatrix(root) {
  const [query, differing, unfolded] = ["query", "differing", "unfolded"].map((name) => one(`[name=${name}]`, root));
  const folds = all("[aria-expanded]", root);
  const filter = () => {
    const wanted = folded(query.value);
    let count = 0;
    for (const body of all("tbody:not(.divider)", root)) {
      const topic = one(".topic", body).textContent;
      const rows = all(".point", body);
      const found = rows.filter((row) => (!differing.checked || row.classList.contains("differing")) && folded(topic + row.textContent).includes(wanted));
      const shut = !wanted && one("[aria-expanded=false]", body);
      rows.forEach((row) => (row.hidden = shut || !found.includes(row)));
      body.hidden = found.length === 0;
      count += found.length;
    }
    one("output", root).textContent = `${count} / ${all(".point", root).length}`;
  };
  const foldAll = () => {
    folds.forEach((fold) => (fold.ariaExpanded = String(unfolded.checked)));
    filter();
  };
  for (const fold of folds) {
    fold.addEventListener("click", () => {
      fold.ariaExpanded = String(fold.ariaExpanded !== "true");
      filter();
    });
  }
  root.addEventListener("input", (event) => (event.target === unfolded ? foldAll() : filter()));
  one(".controls", root).hidden = false;
  unfolded.parentElement.hidden = folds.length === 0;
  foldAll();
}

/** @type {(tabs: HTMLElement) => void} */
function setUpTabs(tabs) {
  const buttons = all("button", tabs);
  const panels = all("[data-panel]", /** @type {Element} */ (tabs.closest("[data-tabs]")));
  const show = (/** @type {number} */ chosen) =>
    buttons.forEach((button, i) => {
      button.setAttribute("aria-pressed", String(i === chosen));
      panels[i].hidden = i !== chosen;
    });
  buttons.forEach((button, i) => button.addEventListener("click", () => show(i)));
  tabs.hidden = false;
  show(0);
}

document.addEventListener("click", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const [opener, picker, link] = ["[data-policy]", "[data-pick]", "a[href^='#finding-']"].map((selector) => /** @type {HTMLElement | null} */ (target.closest(selector)));
  if (opener) openWords(opener);
  if (picker) one("[data-directory]", picker.closest("[data-section]") ?? document)?.dispatchEvent(new CustomEvent("pick", { detail: picker.dataset.pick }));
  if (link) one(link.getAttribute("href") ?? "").open = true;
  if (target.id === "words") one("#words").close();
});
all("[data-matrix]").forEach(setUpMatrix);
all("[data-directory]").forEach(setUpDirectory);
all(".tabs").forEach(setUpTabs);
