// The view that decides a question about all trees, and draws the tree that settles it.

import { ask, cancel } from "./api.js";
import { byId, field, make, onSubmit, showNotes } from "./dom.js";
import { attach, busy, fill, showError } from "./editor.js";
import { CLAIMS, showExamples } from "./examples.js";
import { draw } from "./figure.js";
import { go, state } from "./state.js";

/**
 * By question, what it means to find no tree, and to find one.
 * @type {Record<string, string[] | undefined>}
 */
const MEANINGS = {
  check: [
    "in every tree of the grammar",
    "in this smallest tree of the grammar, at the marked node",
  ],
  equiv: [
    "they have the same matches in every tree",
    "just one of them matches in this smallest tree",
  ],
  implies: [
    "every match of the first is one of the second",
    "just the first matches in this smallest tree",
  ],
  sat: ["no tree has a match", "this is a smallest tree with a match"],
  valid: ["everything in every tree matches", "it fails in this smallest tree"],
};

/** @param {string} question */
function takesTwo(question) {
  return question === "equiv" || question === "implies";
}

function showBoxes() {
  byId("other-box").hidden = !takesTwo(field("question").value);
  byId("prove-grammar").hidden = field("question").value !== "check";
}

export function start() {
  ["claim", "other"].forEach((id) => attach(byId(id), () => ({})));
  onSubmit("prove-form", () =>
    go({
      question: field("question").value,
      claim: field("claim").value,
      other: field("other").value,
    }),
  );
  byId("question").onchange = () => {
    showBoxes();
    clear();
  };
  showExamples("prove-examples", CLAIMS, { other: "" });
}

async function showVerdict() {
  const { question } = state;
  const {
    result,
    structure,
    marks,
    details = [],
    uses = [],
    warnings,
  } = await ask(
    question === "check" ? "check" : "decide",
    { question, query: state.claim, other: { query: state.other } },
    "prove",
  );
  const yes = ["holds", "valid", "satisfiable"].includes(result);
  byId("verdict").replaceChildren(
    make("strong", { className: yes ? "yes" : "no" }, result),
    (question === "check" ? " " : ": ") + MEANINGS[question]?.[structure ? 1 : 0],
  );
  showNotes(byId("prove-notes"), warnings);
  const picture = make("div");
  const lines = [
    ...details,
    ...uses.map(({ line, rule }) => (line > 0 ? `line ${line}: ` : "") + rule),
  ];
  byId("proof").replaceChildren(
    picture,
    make("ul", {}, ...lines.map((line) => make("li", {}, line))),
  );
  if (structure) await draw(picture, { tree: structure, marks, attributes: true });
}

function clear() {
  cancel("prove");
  ["verdict", "prove-notes", "proof"].forEach((id) => byId(id).replaceChildren());
}

export function show() {
  fill(byId("question"), state.question);
  showBoxes();
  fill(byId("claim"), state.claim);
  fill(byId("other"), state.other);
  clear();
  if (!state.claim.trim() || (takesTwo(state.question) && !state.other.trim())) return;
  byId("verdict").append("Deciding…");
  busy(byId("proof"), showVerdict, (error) => {
    clear();
    showError(error, byId("prove-notes"), { query: byId("claim"), other: byId("other") });
  });
}
