// What the page's parts share: requests to the server, and messages to the user.

export const settings = document.documentElement.dataset;

/**
 * Finds an element that the template always has.
 * @type {(selector: string, within?: ParentNode) => any}
 */
export const one = (selector, within = document) => within.querySelector(selector);

/** @type {(selector: string, within?: ParentNode) => any[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/**
 * Fills {0}, {1}… in a message that the template has worded.
 * @type {(message: string, ...values: unknown[]) => string}
 */
export const fill = (message, ...values) => message.replace(/\{(\d)\}/g, (_, i) => String(values[i]));

export const messages = one("#problems").dataset;

/**
 * Adds to the list of problems, which stays until it is dismissed.
 * @param {string} message
 * @returns {void}
 */
export function complain(message) {
  if (!all("#problems li").some((item) => item.textContent === message)) {
    one("#problems ul").append(Object.assign(document.createElement("li"), { textContent: message }));
  }
  one("#problems").hidden = false;
  one("#problems").scrollIntoView({ block: "nearest" });
}

/** @type {(error: Error) => void} */
export const complainOf = (error) => complain(error.message);

/** @returns {void} */
export function dismiss() {
  one("#problems ul").replaceChildren();
  one("#problems").hidden = true;
}

/** @typedef {[string, string][]} Query */

/** @type {(path: string, query: Query) => string} */
export const address = (path, query) => `${path}?${new URLSearchParams([["lang", settings.lang ?? ""], ...query])}`;

/**
 * Sends a request, as a POST where there is a file. Where it fails, the error's message is for the user.
 * @param {string} path
 * @param {Query} [query]
 * @param {RequestInit & {file?: File}} [options]
 * @returns {Promise<Response>}
 */
export async function request(path, query = [], { file, ...options } = {}) {
  if (file) {
    if (file.size > Number(settings.uploadMb) * 2 ** 20) throw new Error(fill(messages.tooLarge, file.name, settings.uploadMb));
    const body = await file.arrayBuffer().catch(() => Promise.reject(new Error(fill(messages.unreadable, file.name))));
    [query, options] = [[...query, ["name", file.name]], { ...options, method: "POST", body }];
  }
  const response = await fetch(address(path, query), options).catch((error) => {
    throw error.name === "AbortError" ? error : new Error(messages.offline);
  });
  if (!response.ok) {
    throw new Error((await response.json().catch(() => ({}))).error ?? response.statusText);
  }
  return response;
}

/**
 * Saves an answer as a file, under the name that the server gives.
 * @param {Response} response
 * @returns {Promise<void>}
 */
export async function save(response) {
  const [, encoded, plain] = /filename\*=utf-8''(.+)|filename="?([^"]+)/.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: encoded ? decodeURIComponent(encoded) : plain }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
