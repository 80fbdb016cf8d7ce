import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder, listen } from "../../support/http.ts";
import { serveSite } from "../../support/serve.ts";
import { builtSite, listFiles, makeSite } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();
const FILES = {
  "content/posts/2020-01-01-a.md": "A",
  "content/posts/2020-01-01-a.de.md": "A",
  "content/about.md": "Me",
};
const A = "/2020/01/01/a/";
const after = (html) => `{% extends "theme/post.njk" %}{% block after %}${html}{% endblock %}`;

test("`head` and site.live are for readers alone", async () => {
  const files = { ...FILES, "static/count.js": "", "templates/post.njk": after("live: {{ site.live }}") };
  const site = await builtSite(files, 'head: <script src="/count.js"></script>\nhost: netlify', {
    url: "https://example.org/sub/",
  });
  expect(site.read(A)).toMatch(/<script src="\/sub\/count.js"><\/script>\s*<\/head>.*live: true/s);
  site.blog(["build"], {
    env: { NETLIFY: "true", CONTEXT: "deploy-preview", DEPLOY_PRIME_URL: "https://preview.example.org" },
  });
  for (const html of [site.read(A), await (await serveSite(site)).text(A)])
    expect([html.includes("count.js"), html.includes("live: false")]).toEqual([false, true]);
});

test("the footer is Markdown, in each language, and its dead links are told of", async () => {
  const site = await builtSite(
    FILES,
    'footer: "*Mine* [me](about.md) [gone](/gone/) <!-- private -->"\nlanguages: {de: {footer: "Meins [a](posts/2020-01-01-a.md) [^1]\\n\\n[^1]: B"}}',
    { url: "https://example.org/sub/" },
  );
  expect(site.read(A)).toMatch(/<footer.*<em>Mine<\/em> <a href="\/sub\/about\/">/s);
  expect(site.read(A)).not.toContain("private");
  expect(site.read(`/de${A}`)).toMatch(
    /<footer.*Meins <a href="\/sub\/de\/2020.*href="#footer-fn-1".* id="footer-fn-1"/s,
  );
  expect(site.result.diagnostics).toMatchObject([{ code: "broken-link", file: "blog.yaml", line: 3, advice: true }]);
});

browserTest("the form sends what listmonk and Buttondown read, with no script", async () => {
  const sent = [];
  const service = await listen(async (request, response) => {
    if (request.method === "POST") sent.push(`${request.url} ${await text(request)}`);
    response.end("Thanks");
  });
  const site = await builtSite(
    FILES,
    `newsletter:\n  action: ${service}/subscription/form?a&amp;b\n  fields: {l: [a, 'b"&'], nonce: , embed: 1}`,
  );
  const page = await openPage({ javaScriptEnabled: false });
  const origin = await hostFolder(site.out);
  for (const path of [A, "/subscribe/"]) {
    await page.goto(origin + path);
    await page.getByLabel("Your e-mail address").fill("a+b@example.org");
    await page.getByRole("button", { name: "Subscribe" }).click();
    await page.waitForURL(/subscription/);
  }
  expect(sent).toEqual(Array(2).fill("/subscription/form?a&b l=a&l=b%22%26&nonce=&embed=1&email=a%2Bb%40example.org"));
  expect(site.read("/about/")).not.toContain("<form");
  site.write({ "content/subscribe.md": "In my own words." });
  await site.build();
  expect(site.read("/subscribe/")).toMatch(/In my own words.*<form/s);
});

test.each([
  ["newsletter: {action: 'https://buttondown.com/me'}", {}, "embed-subscribe/me"],
  ["newsletter: {action: 'https://example.com/subscription/form'}", {}, "fields: { l:"],
  ["newsletter: {text: Join}", {}, "`newsletter` has no effect"],
  ["footer: {since: 2020}", {}, "`footer` has no effect"],
  ["theme: {font: Georgia}", {}, "`theme.font` has no effect"],
  ["theme: {font: a.woff2}", {}, "static/a.woff2"],
  ["theme: {font: a.woff2}", { "static/a.woff2": "<html>" }, "Download it again"],
  ["head: <meta name=a>", { "templates/base.njk": "{% block content %}{% endblock %}" }, "site.head"],
  ["head: <style></style><script src=a.js />", {}, "</script>"],
  ["footer: Mine", { "templates/partials/footer.njk": "Old" }, "site.footer"],
])("%s builds, and the writer is told what is amiss", async (settings, files, hint) => {
  const { result } = await builtSite({ "content/about.md": "Me", ...files }, settings);
  expect(result.diagnostics).toMatchObject([
    { severity: "warning", file: "blog.yaml", line: 3, hint: expect.stringContaining(hint) },
  ]);
});

test("a font from anywhere in the blog is published under a name that follows its bytes", async () => {
  const site = makeSite({ "content/about.md": "Me", "fonts/My Font.TTF": "one" }, "theme: {font: fonts/My Font.TTF}");
  for (const bytes of ["OTTO one", "\0\x01\0\0 two"]) {
    site.write({ "fonts/My Font.TTF": bytes });
    await site.build();
    expect(site.read(/src:url\((.*?)\)/.exec(site.read("/about/"))[1])).toBe(bytes);
    expect(listFiles(site.path("public/fonts"))).toHaveLength(1);
  }
});
