import { hostFolder } from "./http.ts";
import { soon } from "./serve.ts";
import { builtSite, post } from "./site.ts";

/** Takes each post's text, or its front matter and text, by its title. */
export const postsOf = (posts) =>
  Object.fromEntries(
    Object.entries(posts).map(([title, given], n) => {
      const [matter, text] = Array.isArray(given) ? given : ["", given];
      const head = `title: ${JSON.stringify(title)}\ndate: 2020-01-01\npermalink: /p${n}/\n${matter}`;
      return [`content/posts/p${n}.md`, post(head, text)];
    }),
  );

export async function statusFor(page, query) {
  for (const value of ["", query]) {
    await page.fill("input", value);
    await page.press("input", "Enter");
    await soon(async () => (await page.textContent("[role=status]")) === "").toBe(value === "");
  }
  return page.textContent("[role=status]");
}

export async function titlesFor(page, query) {
  await statusFor(page, query);
  return page.locator(".results > li > a").allTextContents();
}

/** Builds a site, and opens its search page. */
export async function openSearch(page, files, settings = "") {
  const site = await builtSite(files, `search: true\n${settings}`);
  await page.goto(`${await hostFolder(site.out)}/search/`);
  return site;
}
