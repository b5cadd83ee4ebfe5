// The matches of a search, counted by one or two columns, with a bar for each row.

import { ask } from "./api.js";
import { all, button, byId, counted, download, make } from "./dom.js";
import { go, state } from "./state.js";

const COLOURS = [
  "#1a7f5a",
  "#e0a030",
  "#3b78c3",
  "#c4554d",
  "#8a63b8",
  "#4fb0b8",
  "#a0744a",
  "#d67fb0",
  "#7a8a3a",
  "#6e7781",
];
const FIRST_ROWS = 400;

/** @returns {{name: string, text: string}[]} the columns that the state asks for */
export function columns() {
  return [state.by, state.across]
    .map((text) => ({ name: text, text }))
    .filter(({ text }) => text.trim());
}

/**
 * @param {string} code
 * @returns {string}
 */
export function spelled(code) {
  return code === "" ? "(none)" : code;
}

/**
 * @param {import("./api.js").Cell | undefined} cell
 * @returns {HTMLElement}
 */
function countOf(cell) {
  if (!cell) return make("td");
  const key = JSON.stringify(cell.codes);
  return make(
    "td",
    {},
    button(counted(cell.matches), () => go({ cell: key, skip: "0" }), {
      value: key,
      title: "Show these matches",
    }),
  );
}

/**
 * Returns a row's bar, in one piece for each of its cells.
 * @param {(import("./api.js").Cell | undefined)[]} cells
 * @param {number} most the count that fills the column
 * @returns {HTMLElement}
 */
function barOf(cells, most) {
  const pieces = cells.flatMap((cell, i) => {
    if (!cell) return [];
    const bar = make("div", {
      className: "bar",
      title: `${cell.codes.map(spelled).join(", ")}: ${counted(cell.matches)}`,
      onclick: () => go({ cell: JSON.stringify(cell.codes), skip: "0" }),
    });
    Object.assign(bar.style, { width: (100 * cell.matches) / most + "%", background: COLOURS[i] });
    return [bar];
  });
  return make(
    "td",
    { className: "chart", ariaHidden: "true" },
    make("div", { className: "bars" }, ...pieces),
  );
}

/**
 * Lays cells out with the second column across if it has few values, and otherwise as a list.
 * @param {import("./api.js").Replies["table"]} table
 * @returns {HTMLElement}
 */
function grid({ columns: names, cells, total, distinct }) {
  const across = [...new Set(cells.map((cell) => cell.codes[1]))];
  const pivots = names.length === 2 && across.length <= COLOURS.length && cells.length === distinct;
  /** @type {Map<string, {codes: string[], sum: number, cells: (import("./api.js").Cell | undefined)[]}>} */
  const rows = new Map();
  for (const cell of cells) {
    const codes = pivots ? cell.codes.slice(0, 1) : cell.codes;
    const row = rows.get(JSON.stringify(codes)) ?? {
      codes,
      sum: 0,
      cells: Array.from({ length: pivots ? across.length : 1 }, () => undefined),
    };
    row.cells[pivots ? across.indexOf(cell.codes[1]) : 0] = cell;
    row.sum += cell.matches;
    rows.set(JSON.stringify(codes), row);
  }
  const sorted = [...rows.values()].sort((a, b) => b.sum - a.sum);

  const legend = across.map((code, i) => {
    const swatch = make("span", { className: "swatch" });
    swatch.style.background = COLOURS[i];
    return make("th", { scope: "col" }, swatch, spelled(code));
  });
  const head = [
    ...(pivots ? [names.join(" \\ ")] : names).map((title) =>
      make("th", { scope: "col", className: "code" }, title),
    ),
    ...(pivots ? legend : []),
    make("th", { scope: "col" }, pivots ? "all" : "matches"),
    make("th", { scope: "col", className: "share" }, "%"),
    make("th"),
  ];
  const body = sorted.map((row) =>
    make(
      "tr",
      {},
      ...row.codes.map((code) =>
        make("th", { scope: "row", className: "code" }, make("bdi", {}, spelled(code))),
      ),
      ...row.cells.map(countOf),
      ...(pivots ? [make("td", {}, counted(row.sum))] : []),
      make("td", { className: "share" }, ((100 * row.sum) / total).toFixed(1)),
      barOf(row.cells, sorted[0].sum),
    ),
  );
  return make("table", {}, make("thead", {}, make("tr", {}, ...head)), make("tbody", {}, ...body));
}

export function markCell() {
  for (const count of all("#table td button"))
    count.ariaPressed = String(/** @type {HTMLButtonElement} */ (count).value === state.cell);
}

/**
 * @param {object} search the fields of the search
 * @param {(error: unknown) => void} failed
 * @param {number} size the most cells to show
 * @returns {Promise<string[]>} the warnings
 */
export async function showTable(search, failed, size = FIRST_ROWS) {
  const table = await ask("table", { ...search, columns: columns(), size }, "table");
  const rest = table.distinct - table.cells.length;
  byId("table").replaceChildren(
    ...(table.cells.length > 0 ? [grid(table)] : []),
    ...(rest > 0
      ? [
          make(
            "p",
            {},
            counted(rest, "rarer row") + " ",
            button("Show more", () => showTable(search, failed, 3 * size).catch(failed)),
          ),
        ]
      : []),
  );
  markCell();
  return table.warnings;
}

/** @param {object} search */
export async function exportTable(search) {
  download("table.csv", [
    (await ask("table", { ...search, columns: columns(), csv: true }, "export")).text ?? "",
  ]);
}
