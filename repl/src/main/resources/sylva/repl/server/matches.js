// A page of matches, as sentences that open into their trees.

import { ask } from "./api.js";
import { button, byId, counted, field, make } from "./dom.js";
import { fill, showError } from "./editor.js";
import { draw } from "./figure.js";
import { go } from "./state.js";

export const PAGE = 20n;

/**
 * Returns the words, with each run of marked ones in one highlight.
 * @param {import("./api.js").Match} match
 * @returns {HTMLElement}
 */
function sentence({ words, positions }) {
  const marked = new Set(positions);
  const line = make("bdi");
  let mark = make("mark");
  words.forEach((word, i) => {
    const goesOn = marked.has(i) && marked.has(i - 1);
    if (i > 0) (goesOn ? mark : line).append(" ");
    if (marked.has(i) && !goesOn) line.append((mark = make("mark")));
    (marked.has(i) ? mark : line).append(word);
  });
  return line;
}

/**
 * Returns what writes the query for some picked nodes, both into the box and under their tree.
 * @param {import("./api.js").Structure} tree
 * @param {HTMLElement} host
 * @returns {import("./tree-view.js").Picker}
 */
function pickerOf(tree, host) {
  return async (nodes, words) => {
    if (nodes.length + words.length === 0) return host.replaceChildren();
    try {
      const { query } = await ask("like", { tree, nodes, words }, "like");
      fill(byId("query"), query);
      field("dialect").value = "sylva";
      const run = () => {
        go({ query, dialect: "sylva", skip: "0", cell: "", show: "matches" });
        byId("query").focus();
      };
      host.replaceChildren(
        make(
          "p",
          { className: "like row" },
          make("code", {}, query),
          button("Find others like this", run, { className: "primary" }),
        ),
      );
    } catch (error) {
      showError(error, host);
    }
  };
}

/**
 * @param {import("./api.js").Match} match
 * @param {bigint} rank
 * @param {boolean} open
 * @returns {HTMLElement}
 */
function entry(match, rank, open) {
  const place = make(
    "span",
    { className: "place", title: `${match.file}:${match.line}` },
    match.id ?? `${match.file.replace(/.*[/\\]/, "")}:${match.line}`,
  );
  const picture = make("div");
  const like = make("div", { ariaLive: "polite" });
  const details = make(
    "details",
    { open },
    make("summary", {}, make("span", { className: "rank" }, counted(rank)), sentence(match), place),
    picture,
    like,
  );
  const marks = Object.fromEntries(
    Object.entries(match.nodes).map(([name, node]) => [name, node.number]),
  );
  details.addEventListener(
    "toggle",
    () => draw(picture, { tree: match.structure, marks }, pickerOf(match.structure, like)),
    { once: true },
  );
  return make("li", {}, details);
}

/**
 * @param {bigint} skip
 * @param {bigint} total
 */
function showPager(skip, total) {
  const pager = byId("pager");
  const focused = [...pager.children].findIndex((child) => child.contains(document.activeElement));
  const last = total === 0n ? 0n : (total - 1n) / PAGE;
  const page = skip / PAGE;
  const turn = (/** @type {bigint} */ to) =>
    go({ skip: String((to < 0n ? 0n : to > last ? last : to) * PAGE) });
  const number = make("input", { value: String(page + 1n), inputMode: "numeric" });
  number.onchange = () => turn(/^\d+$/.test(number.value) ? BigInt(number.value) - 1n : page);
  pager.hidden = last === 0n && skip === 0n;
  pager.replaceChildren(
    button("Previous", () => turn(page - 1n), { disabled: page === 0n }),
    make("label", {}, "Page", number, "of " + counted(last + 1n)),
    button("Next", () => turn(page + 1n), { disabled: page >= last }),
  );
  if (focused < 0) return;
  /** @type {HTMLElement} */ (pager.children[focused]).focus({ preventScroll: true });
  byId("matches").scrollIntoView({ block: "start" });
}

/**
 * @param {import("./api.js").Match[]} matches
 * @param {bigint} skip how many come before them
 * @param {bigint} total
 * @param {boolean} opensFirst
 */
export function showMatches(matches, skip, total, opensFirst) {
  byId("matches").replaceChildren(
    ...matches.map((match, i) => entry(match, skip + BigInt(i + 1), opensFirst && i === 0)),
  );
  showPager(skip, total);
}
