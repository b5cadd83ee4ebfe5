// The view that parses a sentence under constraints, and shows its best trees side by side.

import { ask, cancel } from "./api.js";
import { button, byId, counted, field, make, onSubmit, showNotes } from "./dom.js";
import { attach, busy, fill, showError } from "./editor.js";
import { SENTENCES, showExamples } from "./examples.js";
import { draw } from "./figure.js";
import { go, listIn, state } from "./state.js";

const KINDS = ["none", "some", "every", "rules"];

/** @typedef {{on: boolean, kind: string, text: string}} Constraint */

/** @type {{on: HTMLInputElement, kind: HTMLSelectElement, text: HTMLTextAreaElement, row: HTMLElement}[]} */
let rows = [];

/** @returns {Constraint[]} */
function typed() {
  return rows.map(({ on, kind, text }) => ({ on: on.checked, kind: kind.value, text: text.value }));
}

function submit() {
  go({
    sentence: field("sentence").value,
    k: field("k").value,
    sums: field("sums").checked ? "1" : "",
    constraints: JSON.stringify(typed()),
  });
}

/** @param {Partial<Constraint> | null} constraint */
function addRow(constraint) {
  const on = make("input", {
    type: "checkbox",
    checked: Boolean(constraint?.on),
    ariaLabel: "Apply this constraint",
    onchange: submit,
  });
  const kind = make(
    "select",
    { ariaLabel: "Kind of constraint", onchange: submit },
    ...KINDS.map((each) => make("option", { selected: each === constraint?.kind }, each)),
  );
  const text = make("textarea", { rows: 1, ariaLabel: "Constraint", placeholder: "PP & <up>VP" });
  const remove = () => {
    rows = rows.filter((each) => each.row !== row);
    row.remove();
    byId("add-constraint").focus();
    submit();
  };
  const row = make(
    "div",
    { className: "row" },
    on,
    kind,
    make("div", { className: "editor" }, text),
    button("×", remove, { className: "quiet", ariaLabel: "Remove this constraint" }),
  );
  byId("constraints").append(row);
  attach(text, () => ({}));
  fill(text, String(constraint?.text ?? ""));
  rows.push({ on, kind, text, row });
  return text;
}

/** @param {boolean} bundled whether the grammar is the one that the examples are for */
export function start(bundled) {
  onSubmit("parse-form", submit);
  byId("sums").onchange = submit;
  byId("add-constraint").onclick = () => addRow({ on: true }).focus();
  showExamples("parse-examples", bundled ? SENTENCES : []);
}

async function showParses() {
  const constraints = typed()
    .map((each, i) => ({ ...each, query: each.text, name: `constraint ${i + 1}` }))
    .filter(({ on, text }) => on && text.trim());
  const sums = state.sums !== "";
  const { parses, count, logInside, warnings } = await ask(
    "parse",
    { sentence: state.sentence, k: Number(state.k), count: sums, inside: sums, constraints },
    "parse",
  );
  const headline =
    parses.length === 0
      ? "No parse"
      : count === undefined
        ? `The ${parses.length === 1 ? "best parse" : `${parses.length} best parses`}`
        : count === "infinite"
          ? "Infinitely many parses"
          : counted(count, "parse");
  byId("parse-summary").replaceChildren(
    make("strong", {}, headline),
    constraints.length > 0 ? ` under ${counted(constraints.length, "constraint")}` : "",
  );
  showNotes(byId("parse-notes"), warnings);
  // Wider trees stand fewer to a row.
  const leaves = parses[0]?.structure.children.filter((count) => count === 0).length ?? 0;
  const longest = Math.max(0, ...(parses[0]?.structure.labels ?? []).map((label) => label.length));
  byId("parses").style.setProperty("--least", Math.max(23, (leaves * longest) / 4.2) + "rem");
  byId("parses").replaceChildren(
    ...parses.map(({ logWeight, structure }, i) => {
      const share =
        typeof logInside === "number"
          ? `, ${(100 * Math.exp(logWeight - logInside)).toPrecision(3)}% of all`
          : "";
      const picture = make("div");
      draw(picture, { tree: structure });
      return make(
        "figure",
        {},
        make(
          "figcaption",
          {},
          make("strong", {}, `Parse ${i + 1}`),
          ` log weight ${logWeight.toFixed(3)}${share}`,
        ),
        picture,
      );
    }),
  );
}

function clear() {
  ["parse-summary", "parse-notes", "parses"].forEach((id) => byId(id).replaceChildren());
}

export function show() {
  fill(byId("sentence"), state.sentence);
  fill(byId("k"), state.k);
  field("sums").checked = state.sums !== "";
  // Making the rows anew would lose the focus.
  if (JSON.stringify(typed()) !== state.constraints) {
    rows = [];
    byId("constraints").replaceChildren();
    listIn(state.constraints).forEach((each) => addRow(/** @type {Partial<Constraint>} */ (each)));
  }
  rows.forEach(({ on, row }) => row.classList.toggle("off", !on.checked));
  if (!state.sentence.trim()) {
    cancel("parse");
    return clear();
  }
  busy(byId("parses"), showParses, (error) => {
    clear();
    showError(
      error,
      byId("parse-notes"),
      Object.fromEntries(rows.map(({ text }, i) => [`constraint ${i + 1}`, text])),
    );
  });
}
