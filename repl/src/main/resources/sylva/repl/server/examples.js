// What a newcomer can click, as pairs of a title and the state that it sets.

import { button, byId } from "./dom.js";
import { go } from "./state.js";

/** @typedef {[string, Partial<import("./state.js").State>][]} Examples */

/** @type {Record<string, Examples | undefined>} */
export const PHRASES = {
  sylva: [
    ["The categories, counted", { query: "!leaf & !preterminal", show: "table" }],
    ["The tags, counted", { query: "preterminal", show: "table" }],
    ["Phrases with five children", { query: "<down;right;right;right;right>true" }],
    ["A phrase right under its like", { query: "x <down> y & x.category = y.category" }],
  ],
  tregex: [["Phrases with five children", { query: "__ <5 __" }]],
  corpussearch: [["A PP in an NP", { query: "node: NP*\nquery: (NP* iDominates PP*)" }]],
};

/** @type {Record<string, Examples | undefined>} */
export const PENN = {
  sylva: [
    ["A PP in an NP", { query: "NP & <down>PP" }],
    ["A PP within another", { query: "PP & <up+>PP" }],
    ["A verb and its particle", { query: "v:/^VB/ & v <right+> p & p:PRT" }],
    ["Clauses within clauses", { query: "S & <up>SBAR" }],
    ["Prepositions, counted", { query: "IN & <up>PP", show: "table", by: "word" }],
    ["Determiners by function", { query: "NP", show: "table", by: "label", across: "<down>DT" }],
  ],
  tregex: [
    ["A PP in an NP", { query: "@NP < @PP" }],
    ["Named nodes", { query: "@VP < (/^VB/=verb $+ @NP=object)" }],
    ["Headed by a plural", { query: "@NP <<# NNS" }],
  ],
  corpussearch: [
    ["A PP in an NP", { query: "node: NP*\nquery: (NP* iDominates PP*)" }],
    ["A verb before an NP", { query: "node: VP*\nquery: (VB* iPrecedes NP*)" }],
  ],
};

/** @type {Record<string, Examples | undefined>} */
export const DEPENDENCIES = {
  sylva: [
    ["Verbs with an object", { query: 'VERB & <down>deprel="obj"' }],
    ["A subject after its head", { query: 'h <down> s & s:deprel="nsubj" & h <next_word+> s' }],
    ["Subjects that disagree", { query: 'v <down> s & s:deprel="nsubj" & v.Number != s.Number' }],
    ["Relations by tag", { query: "NOUN | PRON", show: "table", by: "deprel", across: "upos" }],
  ],
  grew: [
    ["An object before its verb", { query: "pattern { V -[obj]-> O; O << V }" }],
    ["Verbs without an object", { query: "pattern { V [upos=VERB] } without { V -[obj]-> O }" }],
  ],
  semgrex: [
    ["Verbs with an object", { query: "{cpos:VERB}=verb >obj {}=object" }],
    ["A determiner before a noun", { query: "{cpos:DET} . {cpos:NOUN}" }],
  ],
};

/** @type {Examples} */
export const SENTENCES = [
  [
    "Who has the telescope?",
    {
      sentence: "I saw her with a telescope",
      constraints: JSON.stringify([{ on: false, kind: "none", text: "PP & <up>VP" }]),
    },
  ],
  [
    "No PP within another",
    {
      sentence: "she saw the man on the hill with a telescope",
      sums: "1",
      constraints: JSON.stringify([{ on: true, kind: "none", text: "PP & <up+>PP" }]),
    },
  ],
  [
    "A soft rule",
    {
      sentence: "I saw her duck",
      constraints: JSON.stringify([
        { on: true, kind: "rules", text: 'rule "few articles" weight 3 each = !DT' },
      ]),
    },
  ],
];

/** @type {Examples} */
export const CLAIMS = [
  ["Does every PP hold an NP?", { question: "check", claim: "PP -> <down>NP" }],
  ["Can PPs nest?", { question: "check", claim: "PP -> !<down+>PP" }],
  ["Two ways to say later", { question: "equiv", claim: "<next+>NP", other: "<later>NP" }],
  [
    "A child is not any descendant",
    { question: "equiv", claim: "S & <down>VP", other: "S & <down+>VP" },
  ],
  ["Can it match?", { question: "sat", claim: "NP & <down>(DT & <right>NN)" }],
];

/**
 * @param {string} id of the element that holds them
 * @param {Examples} examples
 * @param {Partial<import("./state.js").State>} fresh what each resets
 */
export function showExamples(id, examples, fresh = {}) {
  const host = byId(id);
  const key = JSON.stringify([examples, fresh]);
  // Making them anew would lose the focus.
  if (host.dataset.key === key) return;
  host.dataset.key = key;
  host.replaceChildren(
    ...examples.map(([title, changes]) => button(title, () => go({ ...fresh, ...changes }))),
  );
}
