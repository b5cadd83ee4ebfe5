// Shows a tree, which the server draws.

import { ask } from "./api.js";
import { download } from "./dom.js";
import { showError } from "./editor.js";
import { TreeView } from "./tree-view.js";

/**
 * @param {HTMLElement} host
 * @param {{tree: import("./api.js").Structure, marks?: Record<string, number>, attributes?: boolean}} figure
 * @param {import("./tree-view.js").Picker} [picker]
 */
export async function draw(host, figure, picker) {
  try {
    const { drawing } = await ask("draw", figure);
    if (!host.isConnected) return;
    host.className = "tree";
    host.replaceChildren(
      document.importNode(
        new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement,
        true,
      ),
    );
    new TreeView(host, picker).addButton("SVG", "Save the whole picture", () =>
      download("tree.svg", [drawing]),
    );
  } catch (error) {
    showError(error, host);
  }
}
