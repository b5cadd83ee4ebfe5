// What the page shows. It lives in the address after the #, so a link or the back button restores it.

const DEFAULTS = {
  view: "search",
  definitions: "",
  treebank: "",
  dialect: "sylva",
  query: "",
  show: "matches",
  skip: "0",
  by: "category",
  across: "",
  cell: "",
  sentence: "",
  k: "3",
  constraints: "[]",
  sums: "",
  question: "check",
  claim: "",
  other: "",
};

/** @typedef {typeof DEFAULTS} State */

export const state = { ...DEFAULTS };

const NAMES = /** @type {(keyof State)[]} */ (Object.keys(DEFAULTS));

/** @type {() => void} */
let listener = () => {};

function read() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const name of NAMES) state[name] = given.get(name) ?? DEFAULTS[name];
  listener();
}

/**
 * Calls back now, and whenever the state changes.
 * @param {() => void} show
 */
export function follow(show) {
  listener = show;
  addEventListener("popstate", read);
  read();
}

/**
 * Changes the state, as a step that the back button undoes.
 * @param {Partial<State>} changes
 */
export function go(changes) {
  Object.assign(state, changes);
  const hash =
    "#" +
    new URLSearchParams(
      NAMES.filter((name) => state[name] !== DEFAULTS[name]).map((name) => [name, state[name]]),
    );
  if (hash !== location.hash) history.pushState(null, "", hash);
  listener();
}

/**
 * Reads a list that the state holds as JSON. A link may hold anything there.
 * @param {string} text
 * @returns {unknown[]}
 */
export function listIn(text) {
  try {
    const value = JSON.parse(text);
    return Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}
