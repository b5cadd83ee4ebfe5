// Fits, zooms and folds a tree that Sylva drew as SVG. Each element there names its node in
// pre-order as data-node, and a node's own texts name the last node of its subtree as data-last.

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 14;
const COLUMN = 9;
const ZOOM = 1.3;

/** Below this scale a tree is hard to read, so its parts away from the match start folded. */
const READABLE = 0.72;

/** The share of the window's height that a tree may take, as in tree-view.css. */
const HEIGHT = 0.72;

/**
 * A text that stands for a node: its label, or its word.
 * @typedef {{element: SVGElement, node: number, last: number, word: boolean, x: number, y: number, half: number}} Spot
 */

/** @typedef {(nodes: number[], words: number[]) => void} Picker */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
function shape(tag, attributes) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * Returns the function that moves each x so that wide gaps between some spots close up.
 * @param {Spot[]} spots
 * @param {Spot[]} hidden those that left the gaps
 * @param {number} gap what is left of each
 * @returns {(x: number) => number}
 */
function closingUp(spots, hidden, gap) {
  const gone = hidden.map((spot) => spot.x).sort((a, b) => a - b);
  /** @type {{from: number, to: number}[]} */
  const gaps = [];
  let end = 0;
  let next = 0;
  for (const spot of [...spots].sort((a, b) => a.x - a.half - (b.x - b.half))) {
    while (next < gone.length && gone[next] < end) next++;
    const start = spot.x - spot.half;
    if (start - end > gap && gone[next] <= start + spot.half) gaps.push({ from: end, to: start });
    end = Math.max(end, spot.x + spot.half);
  }
  return (x) =>
    gaps.reduce(
      (moved, { from, to }) =>
        moved - Math.max(0, Math.min(x, to) - from) * (1 - gap / (to - from)),
      x,
    );
}

export class TreeView {
  /**
   * @param {HTMLElement} host holds the SVG, and is in view
   * @param {Picker} [picker] hears which nodes are picked; without it, a click folds
   */
  constructor(host, picker) {
    this.svg = /** @type {SVGSVGElement} */ (host.querySelector("svg"));
    this.picker = picker;
    this.picking = picker !== undefined;
    /** The elements, each with where it was drawn. */
    this.drawn = [...this.svg.querySelectorAll("[data-node]")].map((element) => ({
      element: /** @type {SVGElement} */ (element),
      node: Number(element.getAttribute("data-node")),
      x: Number(element.getAttribute("x")),
      path: element.getAttribute("d"),
    }));
    /** @type {Spot[]} */
    this.spots = this.drawn
      .filter(({ element }) => element.hasAttribute("data-last"))
      .map(({ element, node, x }) => ({
        element,
        node,
        x,
        last: Number(element.getAttribute("data-last")),
        word: element.classList.contains("word"),
        y: Number(element.getAttribute("y")),
        half: Math.max(
          COLUMN,
          /** @type {SVGTextElement} */ (element).getComputedTextLength() / 2 + 5,
        ),
      }));
    this.marked = this.drawn
      .filter(({ element }) => element.classList.contains("mark"))
      .map(({ node }) => node);
    /** In an arc diagram, each node has a word and a label. */
    this.arcs = new Set(this.spots.map((spot) => spot.node)).size < this.spots.length;
    /** @type {Set<number>} */
    this.folded = new Set();
    /** @type {Set<Spot>} */
    this.picked = new Set();
    this.shown = this.spots;
    this.cursor = this.spots.find((spot) => this.marked.includes(spot.node)) ?? this.spots[0];
    this.move = (/** @type {number} */ x) => x;
    this.size = { width: 1, height: 1 };
    this.scale = 1;
    this.fitted = true;
    this.below = shape("g", {});
    this.above = shape("g", {});
    this.svg.firstElementChild?.replaceWith(this.below);
    this.svg.append(this.above);
    this.pane = Object.assign(document.createElement("div"), {
      className: "tree-pane",
      tabIndex: 0,
      role: "group",
    });
    this.pane.ariaLabel =
      "Tree. Arrow keys move, F folds, plus and minus zoom" +
      (picker ? ", Enter picks a node." : ".");
    this.tools = Object.assign(document.createElement("div"), { className: "tree-tools" });
    this.pane.append(this.svg);
    host.replaceChildren(this.tools, this.pane);
    this.unfolder = this.addTools();
    this.listen();
    this.foldUntilReadable();
  }

  /**
   * @param {string} text
   * @param {string} title
   * @param {() => void} action
   * @returns {HTMLButtonElement}
   */
  addButton(text, title, action) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: text,
      title,
      onclick: action,
    });
    this.tools.insertBefore(button, this.tools.querySelector(".tree-hint"));
    return button;
  }

  /** @returns {HTMLButtonElement} the button that unfolds */
  addTools() {
    const hint = Object.assign(document.createElement("span"), { className: "tree-hint" });
    this.tools.append(hint);
    this.addButton("−", "Zoom out", () => this.zoom(1 / ZOOM)).ariaLabel = "Zoom out";
    this.addButton("+", "Zoom in", () => this.zoom(ZOOM)).ariaLabel = "Zoom in";
    this.addButton("Fit", "Show the whole tree", () => this.fit());
    const unfolder = this.addButton("Unfold all", "Unfold every node", () => {
      this.folded.clear();
      this.layOut();
    });
    const explain = () =>
      (hint.textContent = this.picking
        ? "Click nodes to find others like them"
        : "Click a node to fold it");
    if (this.picker) {
      const mode = this.addButton(
        "Fold",
        "Let a click fold a node; Shift-click always does",
        () => {
          this.picking = !this.picking;
          mode.ariaPressed = String(!this.picking);
          explain();
        },
      );
      mode.ariaPressed = "false";
    }
    explain();
    return unfolder;
  }

  listen() {
    for (const spot of this.spots) {
      spot.element.onclick = (event) => {
        this.cursor = spot;
        this.act(this.picking && !event.shiftKey);
      };
    }
    this.pane.onkeydown = (event) => {
      const action =
        event.ctrlKey || event.metaKey || event.altKey ? undefined : this.keys()[event.key];
      if (action) event.preventDefault();
      action?.();
    };
    this.pane.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        this.zoom(
          Math.exp((-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 25)) / 100),
        );
      },
      { passive: false },
    );
    let width = this.pane.offsetWidth;
    new ResizeObserver(() => {
      if (this.fitted && this.pane.offsetWidth !== width && this.pane.offsetWidth > 0)
        requestAnimationFrame(() => this.fit());
      width = this.pane.offsetWidth;
    }).observe(this.pane);
  }

  /** @returns {Record<string, (() => void) | undefined>} */
  keys() {
    return {
      "+": () => this.zoom(ZOOM),
      "=": () => this.zoom(ZOOM),
      "-": () => this.zoom(1 / ZOOM),
      0: () => this.fit(),
      f: () => this.act(false),
      Enter: () => this.act(this.picking),
      " ": () => this.act(this.picking),
      ArrowLeft: () => this.step(-1, 0),
      ArrowRight: () => this.step(1, 0),
      ArrowUp: () => this.step(0, -1),
      ArrowDown: () => this.step(0, 1),
    };
  }

  /**
   * Moves the cursor to the nearest text in a direction: up to the parent, where there is one.
   * @param {number} right
   * @param {number} down
   */
  step(right, down) {
    const from = this.cursor;
    const related = (/** @type {Spot} */ spot) =>
      this.arcs ||
      down === 0 ||
      (down < 0
        ? spot.node < from.node && spot.last >= from.node
        : spot.node > from.node && spot.node <= from.last);
    const distance = (/** @type {Spot} */ spot) =>
      Math.abs(spot.x - from.x) + 1000 * Math.abs(spot.y - from.y);
    const ahead = this.shown.filter(
      (spot) => (spot.x - from.x) * right + (spot.y - from.y) * down > 0 && related(spot),
    );
    this.cursor = ahead.sort((a, b) => distance(a) - distance(b))[0] ?? from;
    this.decorate();
    this.reveal(this.cursor);
  }

  /** @param {boolean} picks whether to pick the node at the cursor, or to fold it */
  act(picks) {
    const spot = this.cursor;
    if (picks) {
      if (!this.picked.delete(spot)) this.picked.add(spot);
      const numbers = (/** @type {boolean} */ words) =>
        [...this.picked]
          .filter((each) => (this.arcs && each.word) === words)
          .map((each) => each.node);
      this.decorate();
      this.picker?.(numbers(false), numbers(true));
    } else if (spot.last > spot.node) {
      if (!this.folded.delete(spot.node)) this.folded.add(spot.node);
      this.layOut();
    }
  }

  /** Folds the largest subtrees that hold no marked node, those outside the match first. */
  foldUntilReadable() {
    const marks = this.spots.filter((spot) => this.marked.includes(spot.node));
    const inMatch = (/** @type {Spot} */ spot) =>
      Number(marks.some((mark) => mark.node < spot.node && spot.node <= mark.last));
    const heads = this.spots.filter(
      (spot) => !spot.word && spot.last > spot.node + (this.arcs ? 0 : 2),
    );
    const whole = Math.max(...heads.slice(0, 50).map((spot) => spot.last - spot.node));
    const candidates = heads
      .filter((spot) => !marks.some((mark) => spot.node <= mark.node && mark.node <= spot.last))
      .filter((spot) => spot.last - spot.node <= whole / 2 || (marks.length > 0 && !inMatch(spot)))
      .sort((a, b) => inMatch(a) - inMatch(b) || b.last - b.node - (a.last - a.node));
    this.layOut();
    // Each round folds more at once, so that a huge tree takes few.
    for (
      let round = 1;
      this.scale < READABLE && candidates.length > 0 && marks.length > 0;
      round++
    ) {
      for (const spot of candidates.splice(0, Math.ceil(round ** 2 / 16)))
        this.folded.add(spot.node);
      const open = new Set(this.visible());
      candidates.splice(0, candidates.length, ...candidates.filter((spot) => open.has(spot)));
      this.layOut();
    }
  }

  /** @returns {Spot[]} the spots that are below no folded node */
  visible() {
    const hidden = new Uint8Array(this.spots.length + 2);
    for (const spot of this.spots) {
      if (this.folded.has(spot.node)) hidden.fill(1, spot.node + 1, spot.last + 1);
    }
    return this.spots.filter((spot) => !hidden[spot.node]);
  }

  layOut() {
    this.shown = this.visible();
    const nodes = new Set(this.shown.map((spot) => spot.node));
    const room = this.shown.map((spot) =>
      this.folded.has(spot.node) ? { ...spot, half: Math.max(spot.half, 30) } : spot,
    );
    const move = closingUp(
      room,
      this.spots.filter((spot) => !nodes.has(spot.node)),
      this.arcs ? 44 : 8,
    );
    for (const { element, node, x, path } of this.drawn) {
      element.style.display = nodes.has(node) ? "" : "none";
      if (!nodes.has(node)) continue;
      if (path === null) {
        const half = Number(element.getAttribute("width")) / 2;
        element.setAttribute("x", String(move(x + half) - half));
      } else {
        // A path is drawn within the margin.
        element.setAttribute(
          "d",
          path.replace(
            /([MLH])(-?\d+)/g,
            (_, step, at) => step + (move(Number(at) + MARGIN) - MARGIN).toFixed(1),
          ),
        );
      }
    }
    this.move = move;
    this.unfolder.disabled = this.folded.size === 0;
    if (!nodes.has(this.cursor.node)) this.cursor = this.shown[0];
    this.decorate();
    const box = this.svg.getBBox();
    this.size = { width: box.width + 2 * MARGIN, height: box.height + 2 * MARGIN };
    this.svg.setAttribute(
      "viewBox",
      [box.x - MARGIN, box.y - MARGIN, this.size.width, this.size.height].join(" "),
    );
    if (this.fitted) this.fit();
    else this.zoom(1);
  }

  /** Draws what is picked, the cursor, and a triangle for each folded node. */
  decorate() {
    const frame = (/** @type {Spot} */ spot, /** @type {string} */ name) =>
      shape("rect", {
        class: name,
        x: this.move(spot.x) - spot.half,
        y: spot.y - 15,
        width: 2 * spot.half,
        height: 21,
        rx: 4,
      });
    this.svg.querySelectorAll(".tree-picked").forEach((old) => old.remove());
    for (const spot of this.shown.filter((each) => this.picked.has(each)))
      spot.element.before(frame(spot, "tree-picked"));
    this.below.replaceChildren(
      ...this.shown
        .filter((spot) => !spot.word && this.folded.has(spot.node))
        .map((spot) => this.triangle(spot)),
    );
    this.above.replaceChildren(frame(this.cursor, "tree-cursor"));
  }

  /**
   * @param {Spot} spot
   * @returns {SVGElement}
   */
  triangle(spot) {
    const words = this.spots
      .filter((each) => each.word && each.node > spot.node && each.node <= spot.last)
      .sort((a, b) => (this.arcs ? 0 : a.x - b.x))
      .map((each) => each.element.textContent);
    const x = this.move(spot.x);
    const group = shape("g", { class: "tree-fold" });
    const count = Object.assign(shape("text", { x, y: spot.y + 38 }), {
      textContent:
        (this.arcs ? "+" : "") + words.length + (words.length === 1 ? " word" : " words"),
    });
    group.append(
      Object.assign(shape("title", {}), { textContent: words.join(" ") }),
      shape("path", { d: `M${x} ${spot.y + 7}l20 18h-40z` }),
      count,
    );
    group.onclick = () => {
      this.cursor = spot;
      this.act(false);
    };
    return group;
  }

  fit() {
    this.resize(
      Math.min(
        1,
        (this.pane.offsetWidth - 2) / this.size.width,
        (HEIGHT * innerHeight - 2) / this.size.height,
      ),
    );
    this.fitted = true;
  }

  /** @param {number} factor */
  zoom(factor) {
    this.resize(Math.min(4, this.scale * factor));
    this.fitted = false;
    this.reveal(this.cursor);
  }

  /** @param {number} scale */
  resize(scale) {
    this.scale = scale;
    this.svg.setAttribute("width", String(Math.floor(scale * this.size.width)));
    this.svg.setAttribute("height", String(Math.floor(scale * this.size.height)));
  }

  /**
   * Scrolls the pane, and not the page, so that a text is in its middle.
   * @param {Spot} spot
   */
  reveal(spot) {
    const at = spot.element.getBoundingClientRect();
    const pane = this.pane.getBoundingClientRect();
    this.pane.scrollBy(
      (at.left + at.right - pane.left - pane.right) / 2,
      (at.top + at.bottom - pane.top - pane.bottom) / 2,
    );
  }
}

/** Gives each tree of a report its view when it is first opened. */
export function showReport() {
  for (const entry of document.querySelectorAll("details")) {
    const show = () => {
      const host = entry.querySelector(".tree");
      if (
        entry.open &&
        host instanceof HTMLElement &&
        host.firstElementChild instanceof SVGSVGElement
      )
        new TreeView(host);
    };
    entry.addEventListener("toggle", show);
    show();
  }
}
