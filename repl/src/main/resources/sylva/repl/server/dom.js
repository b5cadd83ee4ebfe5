// Builds elements. Text only ever becomes a text node, so no corpus can inject markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Returns an input, a text area or a list to choose from.
 * @param {string} id
 * @returns {HTMLInputElement}
 */
export function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function all(selector) {
  return /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Partial<HTMLButtonElement>} properties
 * @returns {HTMLButtonElement}
 */
export function button(text, action, properties = {}) {
  return make("button", { type: "button", onclick: action, ...properties }, text);
}

/**
 * @param {string} id of a form
 * @param {() => void} action
 */
export function onSubmit(id, action) {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

/**
 * @param {HTMLElement} host
 * @param {string[]} warnings
 */
export function showNotes(host, warnings) {
  host.replaceChildren(...warnings.map((warning) => make("p", { className: "note" }, warning)));
}

/**
 * Writes a whole number of any size with its noun.
 * @param {bigint | number | string} number
 * @param {string} [one]
 * @param {string} [many]
 * @returns {string}
 */
export function counted(number, one = "", many = one && one + "s") {
  return `${BigInt(number).toLocaleString("en")} ${BigInt(number) === 1n ? one : many}`.trim();
}

/**
 * Offers text as a file.
 * @param {string} name
 * @param {string[]} pieces
 */
export function download(name, pieces) {
  // Without the mark, Excel does not read a table as UTF-8.
  const href = URL.createObjectURL(
    new Blob(name.endsWith(".csv") ? ["\ufeff", ...pieces] : pieces),
  );
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
