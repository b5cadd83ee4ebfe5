import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** Starts `sylva serve` on a free port. */
export async function serve(options = [], env = {}) {
  const child = spawn("bin/sylva", ["serve", "--port", "0", ...options], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(child, "exit").then(([status]) =>
    Promise.reject(new Error(`serve ended with ${status}`)),
  );
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), ended]);
  return { address, stop: () => child.kill() };
}

export function launch() {
  return chromium.launch({
    executablePath: "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

/** Opens the page in some state. `page.faults` collects its errors, and any request that leaves the server. */
export async function open(browser, address, state = {}, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url().startsWith(address) || page.faults.push(request.url()),
  );
  await page.goto(address + (address.startsWith("http") ? "#" + new URLSearchParams(state) : ""));
  return page;
}
