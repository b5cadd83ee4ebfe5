import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launch, open, serve } from "./support.js";

const PHONE = { width: 390, height: 800 };
const MARKUP = "<img/src=x/onerror=document.title=1></text></svg><script>document.title=1</script>";
const scratch = mkdtempSync(join(tmpdir(), "sylva"));
const odd = join(scratch, "odd.mrg");
let browser, bundled, own;

const sylva = (...words) =>
  execFileSync("bin/sylva", words, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

before(async () => {
  const phrases = (count) => "(NP (DT the) (JJ enormous) (NN tree)) ".repeat(count);
  writeFileSync(
    odd,
    `(S (X ${phrases(30)}) (Y ${phrases(10)} (MATCH (A a) (B b))))\n(S (ODD ${MARKUP}) (${MARKUP} a))\n`,
  );
  bundled = await serve();
  own = await serve([odd, "--max-states", "2000000000"], { SYLVA_OPTS: "-Xmx128m" });
  browser = await launch();
});

after(async () => {
  await browser?.close();
  bundled?.stop();
  own?.stop();
  rmSync(scratch, { recursive: true });
});

/** Runs a test on a page, which must then have had no fault and be no wider than its window. */
function onPage(name, server, state, work, viewport) {
  test(name, async () => {
    const page = await open(browser, server().address, state, viewport);
    await work(page);
    assert.deepEqual(page.faults, []);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.close();
  });
}

async function saved(page, action) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await file.path(), "utf8");
}

onPage(
  "a search by keyboard alone",
  () => bundled,
  {},
  async (page) => {
    await page.locator("#query:focus").waitFor();
    await page.keyboard.type("NP & <down>P");
    await sees(page, ".completions:visible li", /^PP$/);
    await page.keyboard.type("P & <down>");
    await page.keyboard.press("Enter");
    await sees(page, ".error", "1:23: ");
    await page.keyboard.type("NN");
    await sees(page, ".completions:visible li", /^NNS$/);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Enter");
    assert.equal(await page.inputValue("#query"), "NP & <down>PP & <down>NNS");
    await page.fill("#query", "NP & <down>PP");
    await page.keyboard.press("Enter");
    await sees(page, "#count", "15 matches in 12 trees");
    assert.equal(await page.locator(".error").count(), 0);
    assert.equal(await page.locator("#matches mark").first().textContent(), "a box of buttons");
    await page.locator(".tree-pane").focus();
    for (const key of ["Enter", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    await sees(page, ".like code", /^VP & <down>NP$/);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await sees(
      page,
      "#count",
      sylva("search", "-c", "VP & <down>NP", "examples/sample.mrg").trim() + " matches",
    );
    await page.goBack();
    await sees(page, "#count", "15 matches");
  },
);

for (const [name, viewport] of [
  ["laptop", undefined],
  ["phone", PHONE],
]) {
  onPage(
    `every example has an answer on a ${name}`,
    () => bundled,
    {},
    async (page) => {
      const tryAll = async (view, answer, op) => {
        await page.locator(`#${view}-examples button`).first().waitFor();
        for (let i = 0; i < (await page.locator(`#${view}-examples button`).count()); i++) {
          await Promise.all([
            page.waitForResponse((reply) => op.test(reply.request().postData())),
            page.locator(`#${view}-examples button`).nth(i).click(),
          ]);
          await page.locator(`#${view} [aria-busy=false]`).waitFor({ state: "attached" });
          await page
            .locator(answer)
            .first()
            .waitFor({ timeout: 20_000 })
            .catch(() => assert.fail(`no answer to ${page.url()}`));
          assert.deepEqual(await page.locator(".error, .note").allTextContents(), []);
        }
      };
      for (const dialect of ["sylva", "tregex", "corpussearch", "grew", "semgrex", "sylva"]) {
        await page.locator("#search-examples button").first().waitFor();
        await page.selectOption("#dialect", dialect);
        await tryAll("search", "#matches svg, #table .bar:visible", /"page"/);
      }
      await page.click("[data-view=parse]");
      await tryAll("parse", "#parses svg", /"parse"/);
      await page.click("[data-view=prove]");
      await tryAll("prove", "#verdict strong", /"check"|"decide"/);
    },
    viewport,
  );
}

onPage(
  "pages have no cap, and a link restores one",
  () => bundled,
  { query: "v:true & w:true & x:true & y:true & z:true" },
  async (page) => {
    const total = BigInt(
      sylva(
        "search",
        "-c",
        await page.inputValue("#query:not(:placeholder-shown)"),
        "examples/sample.mrg",
      ),
    );
    await page.fill("#pager input", "9".repeat(30));
    await page.keyboard.press("Enter");
    await sees(page, "#matches .rank", total.toLocaleString("en"));
    await page.reload();
    await sees(page, "#matches li:last-child", "sample.mrg:100");
    assert.ok(await page.getByRole("button", { name: "Next" }).isDisabled());
  },
);

onPage(
  "a cell of a table shows its matches, and all can be exported",
  () => bundled,
  { query: "NP", show: "table", by: "label", across: "<down>DT" },
  async (page) => {
    const count = sylva("search", "-c", '"NP-SBJ" & <down>DT', "examples/sample.mrg").trim();
    await page.locator(`#table button[value='["NP-SBJ","true"]']`).click();
    await sees(page, "#cell", `${count} matches with NP-SBJ, true`);
    assert.match(
      await saved(page, () => page.click("#table-csv")),
      new RegExp(`^NP-SBJ,true,${count}$`, "m"),
    );
    await page.click("#export summary");
    assert.equal(
      await saved(page, () => page.click("[data-format=trees]")),
      sylva("search", "--format", "trees", '"NP-SBJ" & <down>DT', "examples/sample.mrg"),
    );
  },
);

onPage(
  "an export of many pages is the command's",
  () => bundled,
  { query: "x:true & y:leaf" },
  async (page) => {
    await page.click("#export summary");
    const lines = (await saved(page, () => page.click("[data-format=jsonl]"))).split("\n");
    const count = Number(sylva("search", "-c", "x:true & y:leaf", "examples/sample.mrg"));
    assert.ok(count > 10_000);
    assert.equal(new Set(lines).size, lines.length);
    assert.equal(lines.length, count + 1);
  },
);

onPage(
  "an export that is too long for a small server comes in shorter pieces",
  () => own,
  { query: "x:NP & y:leaf" },
  async (page) => {
    await page.click("#export summary");
    const lines = (await saved(page, () => page.click("[data-format=csv]"))).split("\n");
    assert.equal(lines.length, 1 + 2 * 40 * 122 + 1);
  },
);

onPage(
  "words of a dependency tree write a query",
  () => bundled,
  { treebank: "sample.conllu", query: 'form="understood"' },
  async (page) => {
    await page.locator(".tree-pane .word", { hasText: "understood" }).click();
    await page.locator(".tree-pane .label", { hasText: "PRON" }).first().click();
    await sees(page, ".like code", 'form="understood" & <down>(PRON & deprel="obj")');
  },
);

onPage(
  "constraints are switched on and off",
  () => bundled,
  { view: "parse", sentence: "I saw her with a telescope", sums: "1" },
  async (page) => {
    await sees(page, "#parse-summary", "2 parses");
    const [first, second] = await Promise.all(
      [0, 1].map((i) => page.locator("#parses figure").nth(i).boundingBox()),
    );
    assert.ok(first.y === second.y && first.x < second.x);
    await page.click("#add-constraint");
    await page.keyboard.type("PP & <up>VP )\n");
    await sees(page, "#constraints .error", "1:13: ");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Enter");
    await sees(page, "#parse-summary", "1 parse under 1 constraint");
    await page.getByLabel("Apply this constraint").uncheck();
    await sees(page, "#parse-summary", "2 parses");
  },
);

onPage(
  "a counterexample is drawn, and definitions read no file",
  () => bundled,
  { view: "prove", claim: "nested", definitions: "def nested = PP -> !<down+>PP" },
  async (page) => {
    await sees(page, "#verdict", "violated");
    await page.locator("#proof svg .mark").waitFor();
    await page.fill("#definitions", 'include "examples/penn.syl"');
    await page.click("#prove-form .primary");
    await sees(page, "#definitions-box .error", "1:9: no file can be included");
  },
);

async function checkLargeTree(page) {
  const isInPane = async (text) => {
    const [pane, box] = await Promise.all(
      [page.locator(".tree-pane"), page.locator(".tree-pane .label", { hasText: text })].map(
        (each) => each.boundingBox(),
      ),
    );
    return (
      box !== null && box.x >= pane.x && box.x + box.width <= pane.x + pane.width && box.height > 8
    );
  };
  await page.locator(".tree-fold").first().waitFor();
  assert.ok((await isInPane(/^S$/)) && (await isInPane(/^MATCH$/)));
  await page.getByRole("button", { name: "Unfold all" }).click();
  assert.equal(await page.locator(".tree-pane .word:visible").count(), 122);
  assert.ok(
    await page.locator(".tree-pane").evaluate((pane) => pane.scrollWidth <= pane.clientWidth),
  );
  for (let i = 0; i < 10; i++) await page.getByRole("button", { name: "Zoom in" }).click();
  assert.ok(await isInPane(/^MATCH$/));
  await page.locator(".tree-pane .label", { hasText: /^MATCH$/ }).click({ modifiers: ["Shift"] });
  assert.equal(await page.locator(".tree-pane .word:visible").count(), 120);
}

onPage("a large tree fits with its match in view", () => own, { query: "MATCH" }, checkLargeTree);

test("so it does in a report, which is one file", async () => {
  const report = join(scratch, "report.html");
  sylva("search", "-o", report, "MATCH", odd);
  const page = await open(browser, "file://" + report);
  await checkLargeTree(page);
  assert.deepEqual(page.faults, []);
});

onPage(
  "markup in a corpus stays text",
  () => own,
  { query: "ODD | leaf & <up;left>ODD", show: "table", by: "word" },
  async (page) => {
    await sees(page, "#table th", MARKUP);
    await page.click("[data-show=matches]");
    await sees(page, "#matches mark", MARKUP);
    await sees(page, ".tree-pane .label", MARKUP);
    await page.fill("#query", '"<');
    await sees(page, ".completions li", MARKUP);
    assert.equal(await page.locator("main img, main script").count(), 0);
    assert.equal(await page.title(), "Sylva");
  },
);

// Its table has a row for each of 10^13 tuples.
const ENDLESS = {
  query: "v:true & w:true & x:true & y:true & z:true",
  show: "table",
  by: "v.label",
};

onPage(
  "a request past the memory limit leaves the server serving",
  () => own,
  ENDLESS,
  async (page) => {
    await sees(page, ".error", "memory");
    await page.goto(own.address + "#query=MATCH");
    await sees(page, "#count", "1 match in 1 tree");
  },
);

onPage(
  "a new query cancels the last",
  () => bundled,
  {},
  async (page) => {
    await page.locator("#query:focus").waitFor();
    const tabling = page.waitForRequest((request) => /"table"/.test(request.postData()));
    await page.goto(bundled.address + "#" + new URLSearchParams(ENDLESS));
    const request = await tabling;
    await page.goto(bundled.address + "#query=PP");
    await page.locator("#matches svg").waitFor();
    assert.ok(request.failure());
    assert.equal(await page.locator(".error, #table table").count(), 0);
  },
);
