import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { serveSite } from "../support/serve.ts";
import { builtSite, listFiles } from "../support/site.ts";

const { browserTest, openPage } = useBrowser();
const ON = "markdown: {diagrams: true, math: true}";
const fenced = (code) => `\`\`\`mermaid\n${code}\n\`\`\``;

async function visit(text, options) {
  const site = await builtSite({ "content/a.md": text }, ON);
  const served = await serveSite(site);
  const page = await openPage(options);
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${served.origin}/a/`);
  return { site, page, asked, served };
}

browserTest("Mermaid comes from the blog when a diagram is near, and follows the scheme", async () => {
  const code =
    'graph LR\nAnfang --> Prüfung --> B["<img src=x onerror=document.title=1>b"]\nstyle Prüfung fill:#d9f99d';
  const { site, page, asked, served } = await visit(`<p style="height: 4000px">Far</p>\n\n${fenced(code)}`, {
    colorScheme: "dark",
  });
  expect(listFiles(site.out).filter((file) => /mermaid|woff/.test(file))).toEqual([
    expect.stringMatching(/^theme\/mermaid\.\w{10}\.js$/),
  ]);
  expect(asked.filter((url) => url.includes("mermaid"))).toEqual([]);
  await page.locator("figure").scrollIntoViewIfNeeded();
  const colours = () =>
    page
      .locator(".node .nodeLabel p")
      .evaluateAll((labels) => labels.map((label) => `${label.textContent} ${getComputedStyle(label).color}`));
  await expect
    .poll(colours, { timeout: 30_000 })
    .toEqual(["Anfang rgb(230, 225, 216)", "Prüfung rgb(17, 17, 17)", "b rgb(230, 225, 216)"]);
  await page.locator(".scheme").evaluate((button) => button.click());
  await expect.poll(async () => (await colours())[0], { timeout: 30_000 }).toBe("Anfang rgb(36, 33, 29)");
  expect([await page.title(), asked.filter((url) => !url.startsWith(served.origin))]).toEqual(["A · Test", []]);
});

browserTest(
  "without scripts the source is shown, and brackets stretch in the font that comes with a formula",
  async () => {
    const { page } = await visit(`${fenced('pie\n"a": 1')}\n\n$$\\begin{pmatrix}1\\\\2\\\\3\\end{pmatrix}$$`, {
      javaScriptEnabled: false,
    });
    expect(await page.locator("figure pre").isVisible()).toBe(true);
    const heightOf = async (selector) => (await page.locator(selector).first().boundingBox()).height;
    await expect
      .poll(async () => (await heightOf("mo")) / (await heightOf("mtable")), { timeout: 30_000 })
      .toBeGreaterThan(0.8);
  },
);

browserTest("under any base.njk a diagram is drawn, in a list too, and a feed's link leads to it", async () => {
  const site = await builtSite(
    {
      "content/posts/2020-01-01-a.md": `## Diagram\n\n${fenced("graph LR\naccTitle: Both ways\nA <--> B")}\n\n<!--more-->`,
      "templates/base.njk": "<!doctype html><body>{% block content %}{% endblock %}</body>",
    },
    ON,
  );
  expect(JSON.parse(site.read("feed.json")).items[0].content_html).toMatch(
    /href="https:\/\/example\.org\/2020\/01\/01\/a\/#diagram-1">Both ways<.*<pre/s,
  );
  const [served, page] = [await serveSite(site), await openPage()];
  for (const [path, figure] of [
    ["/2020/01/01/a/", "#diagram-1"],
    ["/", "figure"],
  ]) {
    await page.goto(served.origin + path);
    await page.locator(`${figure} path[marker-start][marker-end]`).waitFor({ state: "attached" });
    expect([await page.locator("figcaption").count(), await page.locator("script[src*=diagrams]").count()]).toEqual([
      0, 1,
    ]);
  }
});

browserTest("a link to a diagram shows its top once it is drawn", async () => {
  const far = '<p style="height: 3000px">Far</p>';
  const site = await builtSite(
    { "content/a.md": `${far}\n\n${fenced("graph TD\nA --> B --> C --> D")}\n\n${far}` },
    ON,
  );
  const [served, page] = [await serveSite(site), await openPage()];
  await page.goto(`${served.origin}/a/#diagram`);
  await page.locator("#diagram svg").waitFor();
  const topOf = async () => Math.round((await page.locator("#diagram").boundingBox()).y);
  await expect.poll(topOf, { timeout: 5000 }).toBeGreaterThanOrEqual(0);
  expect(await topOf()).toBeLessThan(100);
});
