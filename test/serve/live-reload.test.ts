import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { servedSite, serveSite, soon } from "../support/serve.ts";
import { post } from "../support/site.ts";

const { browserTest, openPage } = useBrowser();
const long = (word) => `${word}\n\n${"Line.\n\n".repeat(200)}`;

async function opened(files) {
  const site = await servedSite({ "content/a.md": long("One"), ...files });
  const page = await openPage();
  await page.goto(`${site.origin}/a/`);
  // A look during a reload fails, and is tried again.
  const see = (script) => soon(() => page.evaluate(script).catch(() => "reloading"));
  const overlay = "document.querySelector('blog-overlay')?.shadowRoot.querySelector('dialog').innerText ?? ''";
  return { site, page, see, overlay: () => see(overlay), text: () => see("document.body.innerText") };
}

browserTest("a save reloads the page at the same place", async () => {
  const { site, page, see, text } = await opened();
  await page.evaluate("scrollTo(0, 1500)");
  site.write({ "content/a.md": long("Two") });
  await text().toContain("Two");
  await see("scrollY").toBe(1500);
});

browserTest("a style sheet is swapped without a reload", async () => {
  const { site, page, see } = await opened();
  await page.evaluate("window.kept = true");
  for (const color of ["rgb(1, 2, 3)", "rgb(4, 5, 6)"]) {
    site.write({ "static/custom.css": `h1 { color: ${color} }` });
    await see("getComputedStyle(document.querySelector('h1')).color").toBe(color);
  }
  await see("document.querySelectorAll('link[rel=stylesheet]').length").toBe(2);
  expect(await page.evaluate("window.kept")).toBe(true);
});

browserTest.each([
  ["content/a.md", post("title: <b>: x"), "content/a.md:2", "title: <b>: x"],
  ["templates/page.njk", "\n{% if %}", "templates/page.njk:2", "{% if %}"],
  ["blog.yaml", "pageSize: many", "blog.yaml:1", "pageSize: many"],
])("an error in %s shows as an overlay until it is mended", async (file, broken, place, excerpt) => {
  const { site, overlay, text } = await opened();
  site.write({ [file]: broken });
  await overlay().toContain(place);
  await overlay().toContain(excerpt);
  site.remove(file);
  site.write({ "content/a.md": "Mended" });
  await text().toContain("Mended");
  await overlay().toBe("");
});

browserTest("a tab catches up after sleep and after a restart", async () => {
  const { site, page, text } = await opened();
  const setHidden = (value) =>
    page.evaluate(`Object.defineProperty(document, "hidden", { value: ${value}, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"))`);
  await setHidden(true);
  site.write({ "content/a.md": "Slept" });
  await soon(() => site.text("/a/")).toContain("Slept");
  await setHidden(false);
  await text().toContain("Slept");

  await site.server.close();
  site.write({ "content/a.md": "Restarted" });
  await serveSite(site, { port: site.server.port });
  await text().toContain("Restarted");
});

browserTest("the dashboard follows the log", async () => {
  const { site, page, text } = await opened();
  await page.goto(`${site.origin}/__blog/`);
  site.write({ "content/posts/b.md": post("title: Rough\ndraft: true") });
  await text().toMatch(/Rough[\s\S]*Updated in/);
});

browserTest("a tab follows a post whose address changes, and the server's own page lists the posts", async () => {
  const file = "content/posts/2020-01-01-rain.md";
  const site = await servedSite({ [file]: "---\ndraft: true\n---\nWet.", "content/posts/2020-01-01-sun.md": "Dry." });
  expect((await site.text("/__blog/")).replace(/<[^>]*>/g, " ")).toMatch(
    /Drafts.*Rain .*rain\.md +draft · 2020-01-01 · `draft` holds it back.*Published.*Sun/s,
  );
  const page = await openPage();
  await page.goto(`${site.origin}/2020/01/01/rain/`);
  site.write({ [file]: "---\ndraft: true\nslug: storm\n---\nWetter." });
  await page.waitForURL("**/2020/01/01/storm/");
  await site.start(["ready", "storm", "--at", "2021-02-03"]).done;
  await page.waitForURL("**/2021/02/03/storm/");
  await page.getByText("Wetter.").waitFor();
  site.remove("content/posts/2021-02-03-rain.md");
  await page.getByRole("heading", { name: /not found/i }).waitFor();
  await page.waitForLoadState();
  expect((await site.get("/2021/02/03/storm/")).status).toBe(404);
});
