// The boxes in which formulas are typed: they grow, complete words, and show errors at their place.

import { ask, Refusal } from "./api.js";
import { all, byId, make } from "./dom.js";

/** The characters shown on each side of an error. */
const CONTEXT = 40;

/** @type {Record<string, string | undefined>} */
const ADVICE = {
  time: "The answer is unknown; sylva serve --timeout raises the limit.",
  states: "The answer is unknown; sylva serve --max-states raises the limit.",
  memory: "The answer is unknown; SYLVA_OPTS=-Xmx8g gives the server more.",
};

let lists = 0;

/**
 * Gives a box some text, and the height for it.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function fill(element, text) {
  const box = /** @type {HTMLTextAreaElement} */ (element);
  if (box.value !== text) box.value = text;
  if (!(element instanceof HTMLTextAreaElement) || box.offsetParent === null) return;
  box.style.height = "auto";
  box.style.height = box.scrollHeight + 2 + "px";
}

/**
 * Makes a text area an editor, in which Enter sends its form.
 * @param {HTMLElement} element
 * @param {() => object} context the fields that say where completions come from
 */
export function attach(element, context) {
  const box = /** @type {HTMLTextAreaElement} */ (element);
  const list = make("ul", {
    className: "completions",
    role: "listbox",
    id: `completions-${++lists}`,
    hidden: true,
    tabIndex: -1,
  });
  Object.assign(box, {
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    ariaAutoComplete: "list",
  });
  box.setAttribute("aria-controls", list.id);
  box.after(list);
  let word = "";
  let chosen = -1;
  let asked = 0;

  const close = () => {
    asked++;
    list.hidden = true;
    box.removeAttribute("aria-activedescendant");
  };

  /** @param {number} index */
  const choose = (index) => {
    chosen = (index + list.children.length) % list.children.length;
    [...list.children].forEach((item, i) => (item.ariaSelected = String(i === chosen)));
    list.children[chosen].scrollIntoView({ block: "nearest" });
    box.setAttribute("aria-activedescendant", list.children[chosen].id);
  };

  /** @param {string} text */
  const accept = (text) => {
    const closed = text.endsWith('"') && box.value[box.selectionEnd] === '"';
    box.setRangeText(
      text,
      box.selectionStart - word.length,
      box.selectionEnd + Number(closed),
      "end",
    );
    close();
  };

  /** @param {boolean} wanted whether to offer words even before a first letter */
  const offer = async (wanted) => {
    close();
    const own = asked;
    const text = box.value.slice(0, box.selectionStart);
    const reply = await ask("complete", { ...context(), text }, "complete").catch(() => undefined);
    if (!reply || own !== asked || !(wanted || reply.word || /="$/.test(text))) return;
    word = reply.word;
    chosen = -1;
    list.replaceChildren(
      ...reply.completions.map((each, i) =>
        make("li", { role: "option", id: `${list.id}-${i}`, onclick: () => accept(each) }, each),
      ),
    );
    list.hidden = reply.completions.every((each) => each === word);
  };

  /** @param {KeyboardEvent} event */
  const keyAction = (event) => {
    if (event.isComposing) return undefined;
    if (event.key === " " && event.ctrlKey) return () => offer(true);
    if (!list.hidden) {
      if (event.key === "ArrowDown") return () => choose(chosen + 1);
      if (event.key === "ArrowUp") return () => choose(Math.max(chosen, 0) - 1);
      if (event.key === "Escape") return close;
      if ((event.key === "Tab" && !event.shiftKey) || (event.key === "Enter" && chosen >= 0)) {
        return () => accept(list.children[Math.max(chosen, 0)].textContent ?? "");
      }
    }
    if (/^(Arrow|Home|End)/.test(event.key)) close();
    if (event.key !== "Enter" || event.shiftKey || !box.form) return undefined;
    return () => {
      close();
      box.form?.requestSubmit();
    };
  };

  box.addEventListener("keydown", (event) => {
    const action = keyAction(event);
    if (action) event.preventDefault();
    action?.();
  });
  box.addEventListener("input", () => {
    fill(box, box.value);
    offer(false);
  });
  box.addEventListener("blur", close);
  box.addEventListener("click", close);
  // The box keeps the focus while a completion is clicked.
  list.onmousedown = (event) => event.preventDefault();
}

export function clearErrors() {
  all(".error").forEach((error) => error.remove());
  all("[aria-invalid]").forEach((box) => box.removeAttribute("aria-invalid"));
}

/**
 * Shows why a request failed: under the box that it names, with the place marked, or else in a host.
 * @param {unknown} error
 * @param {HTMLElement} host
 * @param {Record<string, HTMLElement | undefined>} boxes by the names that the request gave their texts
 */
export function showError(error, host, boxes = {}) {
  if (!(error instanceof Refusal)) throw error;
  const { kind, message, problem, file = "", line = 1, column = 1 } = error.failure;
  if (kind === "cancelled") return;
  clearErrors();
  const box = /** @type {HTMLTextAreaElement | undefined} */ (
    file === "definitions" ? byId("definitions") : boxes[file]
  );
  if (!box) {
    host.replaceChildren(
      make("p", { className: "error", role: "alert" }, [message, ADVICE[kind]].join("\n").trim()),
    );
    return;
  }
  const letters = [...(box.value.normalize().split("\n")[line - 1] ?? "")];
  const at = column - 1;
  const excerpt = make(
    "pre",
    {},
    (at > CONTEXT ? "…" : "") + letters.slice(Math.max(0, at - CONTEXT), at).join(""),
    make("mark", {}, letters[at] ?? " "),
    letters.slice(at + 1, at + CONTEXT).join(""),
  );
  box.ariaInvalid = "true";
  box.closest("details")?.setAttribute("open", "");
  box.parentElement?.append(
    make("div", { className: "error", role: "alert" }, `${line}:${column}: ${problem}`, excerpt),
  );
}

/**
 * Dims some results while new ones are asked for. If that fails, they are cleared and the failure is shown.
 * @param {HTMLElement} results
 * @param {() => Promise<void>} work
 * @param {(error: unknown) => void} failed
 */
export async function busy(results, work, failed) {
  results.ariaBusy = "true";
  try {
    await work();
  } catch (error) {
    // The request that took this one's place keeps them dimmed.
    if (error instanceof Refusal && error.failure.kind === "cancelled") return;
    failed(error);
  }
  results.ariaBusy = "false";
}
