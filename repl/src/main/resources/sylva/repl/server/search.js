// The view that searches a treebank.

import { ask, cancel, Refusal } from "./api.js";
import { all, button, byId, counted, download, field, make, onSubmit, showNotes } from "./dom.js";
import { attach, busy, fill, showError } from "./editor.js";
import { DEPENDENCIES, PENN, PHRASES, showExamples } from "./examples.js";
import { PAGE, showMatches } from "./matches.js";
import { go, listIn, state } from "./state.js";
import { columns, exportTable, markCell, showTable, spelled } from "./table.js";

const EXPORT_PAGE = 5000;
const FRESH = { skip: "0", cell: "" };

/** @type {import("./api.js").Treebank[]} */
let treebanks = [];

/** The question that the table on show answers, and its warnings. */
let tabled = { key: "", warnings: /** @type {string[]} */ ([]) };

export function treebank() {
  return treebanks.find(({ name }) => name === state.treebank) ?? treebanks[0];
}

function search() {
  return { treebank: treebank().name, dialect: state.dialect, query: state.query };
}

/** Returns the fields of the search, or of the cell that is chosen in its table. */
function narrowed() {
  return state.show === "table" && state.cell
    ? { ...search(), columns: columns(), cell: listIn(state.cell) }
    : search();
}

/** @param {unknown} error */
function failed(error) {
  showError(error, byId("search-notes"), {
    query: byId("query"),
    ["column " + state.by]: byId("by"),
    ["column " + state.across]: byId("across"),
  });
}

/** @param {string} format */
async function exportMatches(format) {
  const fields = narrowed();
  const ending = format !== "trees" ? format : treebank().dependencies ? "conllu" : "mrg";
  const pieces = [];
  try {
    for (let skip = 0n, total = 1n, size = EXPORT_PAGE; skip < total;) {
      let page;
      try {
        page = await ask("export", { ...fields, format, skip: String(skip), size }, "export");
      } catch (error) {
        // Large trees may make a piece too long for the server, but not a smaller piece.
        if (size === 1 || !(error instanceof Refusal) || error.failure.kind !== "memory")
          throw error;
        size = Math.ceil(size / 8);
        continue;
      }
      skip += BigInt(size);
      pieces.push(page.text);
      total = BigInt(page.total);
      byId("search-notes").replaceChildren(
        make(
          "p",
          { className: "note" },
          `Exporting: ${counted(skip < total ? skip : total)} of ${counted(total)} `,
          button("Stop", () => cancel("export")),
        ),
      );
    }
    download("matches." + ending, pieces);
    showNotes(byId("search-notes"), []);
  } catch (error) {
    showNotes(byId("search-notes"), []);
    failed(error);
  }
}

/** @param {import("./api.js").Treebank[]} served */
export function start(served) {
  treebanks = served;
  field("treebank").append(
    ...served.map(({ name, trees }) =>
      make("option", { value: name }, `${name} (${counted(trees, "tree")})`),
    ),
  );
  attach(byId("query"), () => ({ treebank: treebank().name, dialect: field("dialect").value }));
  const typed = () => ({ ...FRESH, query: field("query").value, dialect: field("dialect").value });
  onSubmit("search-form", () => go(typed()));
  onSubmit("table-form", () =>
    go({ ...typed(), by: field("by").value, across: field("across").value }),
  );
  byId("treebank").onchange = () => go({ ...typed(), treebank: field("treebank").value });
  byId("dialect").onchange = () => showHelp(field("dialect").value);
  byId("table-csv").onclick = () => exportTable(search()).catch(failed);
  for (const tab of all("[data-show]"))
    tab.onclick = () => go({ ...FRESH, show: tab.dataset.show });
  for (const choice of all("[data-format]")) {
    choice.onclick = () => {
      byId("export").removeAttribute("open");
      exportMatches(choice.dataset.format ?? "");
    };
  }
}

/**
 * Shows the examples of a dialect. Some need the other kind of treebank, if one is served.
 * @param {string} dialect
 */
function showHelp(dialect) {
  const of = (/** @type {import("./api.js").Treebank} */ each) =>
    (each.dependencies ? DEPENDENCIES : each.penn ? PENN : PHRASES)[dialect];
  const fitting = [treebank(), ...treebanks].find(of);
  const examples = (fitting && of(fitting)) ?? [];
  showExamples("search-examples", examples, {
    ...FRESH,
    dialect,
    treebank: fitting?.name,
    show: "matches",
    by: "category",
    across: "",
  });
  field("query").placeholder = examples[0]?.[1].query ?? "";
}

async function showResults() {
  const asTable = state.show === "table";
  const skip = /^\d+$/.test(state.skip) ? BigInt(state.skip) : 0n;
  const page = await ask(
    "page",
    { ...search(), skip: String(skip), size: asTable ? 0 : Number(PAGE) },
    "search",
  );
  byId("count").replaceChildren(
    make("strong", {}, counted(page.total, "match", "matches")),
    ` in ${counted(page.trees, "tree")}`,
  );
  showMatches(page.matches, asTable ? 0n : skip, asTable ? 0n : BigInt(page.total), skip === 0n);
  showNotes(byId("search-notes"), page.warnings);
  if (!asTable) return;
  const key = JSON.stringify([search(), columns(), state.definitions]);
  if (tabled.key !== key) {
    tabled.key = "";
    byId("table").replaceChildren();
    tabled = { key, warnings: await showTable(search(), failed) };
  }
  showNotes(byId("search-notes"), [...new Set([...page.warnings, ...tabled.warnings])]);
  markCell();
  if (!state.cell) return;
  const cell = await ask(
    "page",
    { ...narrowed(), skip: String(skip), size: Number(PAGE) },
    "search",
  );
  const codes = listIn(state.cell).flatMap((code) => [
    ", ",
    make("bdi", {}, spelled(String(code))),
  ]);
  byId("cell").replaceChildren(
    make(
      "p",
      { className: "headline" },
      make("strong", {}, counted(cell.total, "match", "matches")),
      " with ",
      ...codes.slice(1),
    ),
  );
  showMatches(cell.matches, skip, BigInt(cell.total), false);
  byId("cell").scrollIntoView({ block: "center" });
}

export function show() {
  ["table", "export"].forEach(cancel);
  field("treebank").value = treebank().name;
  for (const name of /** @type {const} */ (["dialect", "query", "by", "across"]))
    fill(byId(name), state[name]);
  showHelp(state.dialect);
  byId("keys").replaceChildren(
    ...["category", "label", "word", "length", "file", ...treebank().keys].map((value) =>
      make("option", { value }),
    ),
  );
  for (const tab of all("[data-show]")) tab.ariaCurrent = String(tab.dataset.show === state.show);
  byId("table-view").hidden = state.show !== "table";
  byId("cell").replaceChildren();
  const results = byId("search-results");
  results.hidden = !state.query.trim();
  byId("welcome").hidden = !results.hidden;
  if (results.hidden) return cancel("search");
  busy(results, showResults, (error) => {
    tabled.key = "";
    ["table", "search-notes"].forEach((id) => byId(id).replaceChildren());
    showMatches([], 0n, 0n, false);
    byId("count").replaceChildren();
    failed(error);
    results.hidden = byId("query").ariaInvalid === "true";
  });
}
