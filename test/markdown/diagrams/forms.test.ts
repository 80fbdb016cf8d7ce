// Whatever is drawn at build time must have the nodes, edges and labels that the real Mermaid has.
// With MERMAID_SAMPLES set to a folder of Markdown files, their diagrams are compared too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderMermaidSVG } from "beautiful-mermaid";
import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect } from "vitest";
import { inKnownForms } from "../../../src/markdown/diagrams/forms.ts";
import { useBrowser } from "../../support/browser.ts";
import { rounds, seeds } from "../../support/depth.ts";
import { listFiles, PROJECT } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();

const SHAPES = {
  rectangle: "squareRect",
  rounded: "roundedRect",
  "state-start": "stateStart",
  "state-end": "stateEnd",
};
const tidy = (facts) =>
  facts.map((fact) =>
    fact
      .replace(/<br ?\/?>|\s+/g, " ")
      .replace(/ +/g, " ")
      .trim(),
  );

/** From the SVG itself, so that what the layout loses is missed too. */
function ours(code) {
  const svg = parseDocument(renderMermaidSVG(code), { xmlMode: true });
  const all = (name) => DomUtils.findAll(({ attribs }) => attribs.class === name, svg.children);
  const wordsOf = (node) =>
    DomUtils.findAll(({ name }) => name === "text", [node])
      .flatMap(({ children }) => children.map((each) => DomUtils.textContent(each)))
      .join(" ");
  const data = ({ attribs }, ...names) => names.map((name) => attribs[`data-${name}`] ?? "").join(" ");
  const shapeOf = (node) =>
    code.startsWith("state") && data(node, "shape") === "rounded"
      ? "rect"
      : (SHAPES[data(node, "shape")] ?? data(node, "shape"));
  return [
    ...all("node").map((node) => `node ${data(node, "id")} ${shapeOf(node)} ${wordsOf(node)}`),
    ...all("subgraph").map((node) => `group ${data(node, "id")} ${wordsOf(node)}`),
    ...all("edge").map((node) => `edge ${data(node, "from", "to", "style", "arrow-start", "arrow-end")}`),
    ...all("edge-label").map((node) => `label ${data(node, "from", "to")} ${wordsOf(node)}`),
    ...all("actor").map((node, place) => `actor ${place} ${data(node, "id", "type")} ${wordsOf(node)}`),
    ...all("message").map(
      (node, place) => `message ${place} ${data(node, "from", "to", "line-style")} ${wordsOf(node)}`,
    ),
    ...all("block").map((node) => `block ${data(node, "type", "label")}`),
  ];
}

/** Runs in the browser. */
async function mermaids(source) {
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
  if (db.getMessages) {
    const BLOCKS = { 10: "loop", 12: "alt", 15: "opt" };
    return [
      ...[...db.getActors()].map(([id, { type, description }], place) => `actor ${place} ${id} ${type} ${description}`),
      ...db
        .getMessages()
        .filter(({ from }) => from)
        .map(
          ({ from, to, type, message }, place) =>
            `message ${place} ${from} ${to} ${["solid", "dashed"][type]} ${message}`,
        ),
      ...db.getMessages().flatMap(({ type, message }) => (BLOCKS[type] ? `block ${BLOCKS[type]} ${message}` : [])),
    ];
  }
  const { nodes, edges } = db.getData();
  const idOf = (id) => id.replace(/^root_/, "_");
  return [
    ...nodes.map(({ id, isGroup, shape, label }) =>
      isGroup ? `group ${id} ${label}` : `node ${idOf(id)} ${shape} ${id.startsWith("root_") ? "" : label}`,
    ),
    ...edges.flatMap(({ start, end, pattern, thickness, arrowTypeStart = "none", arrowTypeEnd, label }) => [
      `edge ${idOf(start)} ${idOf(end)} ${pattern === "dotted" ? pattern : thickness === "thick" ? thickness : "solid"} ${arrowTypeStart !== "none"} ${arrowTypeEnd !== "none"}`,
      ...(label ? [`label ${idOf(start)} ${idOf(end)} ${label}`] : []),
    ]),
  ];
}

/** Gives how many were drawn at build time. */
async function compare(sources) {
  const page = await openPage();
  await page.addScriptTag({ path: join(PROJECT, "dist/static/mermaid.js") });
  await page.evaluate(() => mermaid.initialize({ startOnLoad: false }));
  const wrong = [];
  let drawn = 0;
  for (const source of sources) {
    const known = inKnownForms(source);
    const facts =
      known &&
      (await Promise.resolve(known)
        .then(ours)
        .catch(() => undefined));
    if (!facts) continue;
    drawn++;
    const [mine, real] = [facts, await page.evaluate(mermaids, source).catch(({ message }) => [message])].map((each) =>
      tidy(each).sort(),
    );
    if (mine.join() !== real.join()) wrong.push({ source, mine, real });
  }
  expect(wrong.slice(0, 3)).toEqual([]);
  return drawn;
}

const pick = (...list) => fc.constantFrom(...list);
const spelled = (...parts) => fc.tuple(...parts).map((each) => each.join(""));
const name = pick(..."A B C D E n1 my_box orange xray Prüfung end endless note option Default a-b".split(" "));
const words = pick(
  "Go",
  "Go on",
  "Is it 5%?",
  "Prüfung",
  "结束",
  "a<br>b",
  "it's a/b",
  "x - y",
  "a=b",
  '"Yes, sir"',
  '"f(x)"',
  "#quot;",
  "*a*",
  "a: b",
  "a;b",
);
const box = fc.oneof(
  name,
  name,
  fc
    .tuple(name, pick("[@]", "(@)", "{@}", "((@))", "([@])", "[[@]]", "[(@)]", "{{@}}", "[/@/]", ">@]"), words)
    .map(([id, shape, label]) => id + shape.replace("@", label)),
);
const arrow = fc
  .tuple(
    pick(
      "-->",
      "-->",
      "---",
      "-.->",
      "==>",
      "===",
      "-.-",
      "<-->",
      "-->|@|",
      "--> |@|",
      "-- @ -->",
      "-. @ .->",
      "== @ ==>",
      "--o",
      "--->",
      "&",
    ),
    words,
    pick(" ", " ", ""),
  )
  .map(([form, label, gap]) => gap + form.replace("@", label) + gap);
const chain = fc.oneof(spelled(box, arrow, box), spelled(box, arrow, box, arrow, box), box);
const message = spelled(name, pick("->>", "->>", "-->>", " ->> ", "->", "-x", "->>+"), name, pick(": ", ":"), words);
const state = fc.oneof(name, pick("[*]"));
const kindOf = (header, statement) =>
  spelled(
    header,
    fc.array(spelled(pick("\n", "\n  "), statement), { minLength: 1, maxLength: 3 }).map((lines) => lines.join("")),
  );
const diagram = fc.oneof(
  kindOf(
    pick("graph TD", "flowchart LR", "flowchart"),
    fc.oneof(chain, chain, spelled(pick("subgraph S\n", "subgraph T [Top]\n", "subgraph A\n"), chain, pick("\nend"))),
  ),
  kindOf(
    pick("sequenceDiagram"),
    fc.oneof(
      message,
      message,
      spelled(pick("participant ", "actor "), name, pick("", " as Some one")),
      spelled(pick("loop L\n", "alt Y\n"), message, pick("\nend", "\nelse N\nA->>B: c\nend")),
    ),
  ),
  kindOf(
    pick("stateDiagram-v2"),
    fc.oneof(
      spelled(state, pick(" --> ", "-->"), state),
      spelled(state, pick(" --> "), state, pick(": ", " : "), words),
    ),
  ),
);

browserTest.each(seeds([1], 6))("what is drawn is what Mermaid has, seed %i", async (seed) => {
  const count = rounds(800, 3000);
  expect(await compare(fc.sample(diagram, { seed, numRuns: count, unbiased: true }))).toBeGreaterThan(count / 20);
});

const folder = process.env.MERMAID_SAMPLES;
if (folder) {
  browserTest("and so it is for the samples", async ({ annotate }) => {
    const texts = listFiles(folder).map((file) => readFileSync(join(folder, file), "utf8"));
    const sources = new Set(
      texts.flatMap((text) =>
        [...text.matchAll(/^```mermaid(?:-example)?\n([\s\S]*?)^```/gm)].map(([, source]) =>
          source.replace(/^[ \t]*%%(?!\{).*\n/gm, ""),
        ),
      ),
    );
    await annotate(`${await compare(sources)} of ${sources.size} are drawn at build time.`);
  });
}
