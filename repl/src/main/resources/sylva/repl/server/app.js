// Starts the workbench, and shows the view that the state names.

import { ask } from "./api.js";
import { all, byId, field } from "./dom.js";
import { attach, clearErrors, fill, showError } from "./editor.js";
import * as parse from "./parse.js";
import * as prove from "./prove.js";
import * as search from "./search.js";
import { follow, go, state } from "./state.js";

const VIEWS = new Map(Object.entries({ search, parse, prove }));

function show() {
  const view = VIEWS.has(state.view) ? state.view : "search";
  clearErrors();
  for (const name of VIEWS.keys()) byId(name).hidden = name !== view;
  for (const tab of all("[data-view]")) tab.ariaCurrent = String(tab.dataset.view === view);
  if (state.definitions) byId("definitions-box").setAttribute("open", "");
  fill(byId("definitions"), state.definitions);
  VIEWS.get(view)?.show();
}

async function copyLink() {
  const link = byId("link");
  link.textContent = await navigator.clipboard.writeText(location.href).then(
    () => "Copied",
    () => "Copy the address",
  );
  setTimeout(() => (link.textContent = "Copy link"), 1500);
}

try {
  const about = await ask("about", { definitions: "" });
  search.start(about.treebanks);
  parse.start(about.grammar.startsWith("english.pcfg"));
  prove.start();
  attach(byId("definitions"), () => ({ treebank: search.treebank().name, definitions: "" }));
  // They take effect with the next question, and enter the link then.
  byId("definitions").oninput = () => (state.definitions = field("definitions").value);
  all(".grammar").forEach((place) => (place.textContent = "Grammar: " + about.grammar));
  all("[data-view]").forEach((tab) => (tab.onclick = () => go({ view: tab.dataset.view })));
  byId("link").onclick = copyLink;
  follow(show);
  if (state.view === "search" && !state.query) byId("query").focus();
} catch (error) {
  showError(error, byId("trouble"));
}
