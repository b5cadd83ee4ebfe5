// Asks the server. These types follow sylva.repl.protocol.Handler.

import { byId } from "./dom.js";

/**
 * @typedef {{labels: string[], children: number[]}} Structure
 * @typedef {{kind: string, message: string, problem?: string, file?: string, line?: number, column?: number}} Failure
 * @typedef {{name: string, trees: number, dependencies: boolean, penn: boolean, keys: string[]}} Treebank
 * @typedef {{file: string, line: number, id?: string, nodes: Record<string, {number: number}>, words: string[], positions: number[], structure: Structure}} Match
 * @typedef {{codes: string[], matches: number}} Cell
 * @typedef {{result: string, structure?: Structure, marks?: Record<string, number>, details?: string[], uses?: {line: number, rule: string}[]}} Verdict
 * @typedef {object} Replies
 * @property {{treebanks: Treebank[], grammar: string}} about
 * @property {{word: string, completions: string[]}} complete
 * @property {{total: string, trees: number, matches: Match[]}} page
 * @property {{total: string, text: string}} export
 * @property {{columns: string[], total: number, distinct: number, cells: Cell[], text?: string}} table
 * @property {{drawing: string}} draw
 * @property {{query: string}} like
 * @property {{parses: {logWeight: number, structure: Structure}[], count?: string, logInside?: number | string | null}} parse
 * @property {Verdict} check
 * @property {Verdict} decide
 */

export class Refusal extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** Tells this tab's channels from those of others. */
const TAB = crypto.randomUUID();

/** @type {Map<string, AbortController>} */
const pending = new Map();
let serial = 0;

/**
 * Sends a request. It takes the place of any that is still open on its channel: the server stops
 * that one, and its promise fails as cancelled.
 * @template {keyof Replies} Op
 * @param {Op} op
 * @param {object} fields
 * @param {string} [channel]
 * @returns {Promise<Replies[Op] & {warnings: string[]}>}
 */
export async function ask(op, fields, channel) {
  const id = ++serial;
  const own = new AbortController();
  if (channel) {
    pending.get(channel)?.abort();
    pending.set(channel, own);
  }
  const definitions = /** @type {HTMLTextAreaElement} */ (byId("definitions")).value;
  let reply;
  try {
    const response = await fetch("api", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ op, id, channel: channel && TAB + channel, definitions, ...fields }),
      signal: own.signal,
    });
    reply = await response.json();
  } catch {
    reply = {
      error: { kind: "lost", message: "The server does not answer. Is sylva serve still running?" },
    };
  }
  if (own.signal.aborted) throw new Refusal({ kind: "cancelled", message: "cancelled" });
  if (reply.error) throw new Refusal(reply.error);
  return reply;
}

/**
 * Stops whatever is open on a channel.
 * @param {string} channel
 */
export function cancel(channel) {
  if (!pending.has(channel)) return;
  pending.get(channel)?.abort();
  pending.delete(channel);
  const body = JSON.stringify({ op: "cancel", id: ++serial, channel: TAB + channel });
  fetch("api", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body,
    keepalive: true,
  }).catch(() => {});
}

addEventListener("pagehide", () => [...pending.keys()].forEach(cancel));
