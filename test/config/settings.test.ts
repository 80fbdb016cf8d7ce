import { expect, test } from "vitest";
import { builtSite, makeSite } from "../support/site.ts";

test("an unknown key gets a warning with the nearest one", async () => {
  const { result } = await builtSite({}, "pagesise: 3\nfeed:\n  limt: 2");
  expect(result.diagnostics).toMatchObject([
    { line: 3, hint: expect.stringContaining("`pageSize`") },
    { line: 5, hint: expect.stringContaining("`limit`") },
  ]);
});

test.each([
  ["pageSize: 0", "whole number"],
  ["timezone: Mars/Olympus", "time zone"],
  ["permalink: /:year/", "needs :slug"],
  ["permalink: /:when/:slug/", "unknown part :when"],
  ["language: not a language", "language tag"],
  ["menu: [{title: A}]", "is missing"],
  ["feed: {full: perhaps}", "true or false"],
])("%s is an error at its line", async (line, cause) => {
  expect(await makeSite({}, line).error()).toMatchObject({
    file: "blog.yaml",
    line: 3,
    message: expect.stringContaining(cause),
  });
});

test("an environment overrides key by key, and --url overrides it", async () => {
  const settings = "params: {a: 1, b: 2}\nenvironments:\n  test:\n    url: https://test.example/\n    params: {b: 3}";
  const site = makeSite({ "templates/home.njk": "{{ site.url }} {{ site.params.a }} {{ site.params.b }}" }, settings);
  await site.build({ env: "test" });
  expect(site.read("/")).toBe("https://test.example/ 1 3");
  await site.build({ env: "test", url: "https://other.example/x" });
  expect(site.read("/")).toBe("https://other.example/x/ 1 3");
  expect((await site.error({ env: "nope" })).hint).toBe("Choose one of: test.");
});

test("with no url the build works and warns, which --strict refuses", async () => {
  const site = makeSite({ "blog.yaml": "" });
  expect((await site.build()).diagnostics).toMatchObject([{ message: expect.stringContaining("no `url`") }]);
  expect((await site.tryBuild({ strict: true })).ok).toBe(false);
});

test.each([
  ["titel", "title"],
  ["page_size", "pageSize"],
  ["Permalinks", "permalink"],
  ["analytics", undefined],
  ["logo", undefined],
])("the unknown key %s is offered %s", async (key, nearest) => {
  const [{ hint }] = (await makeSite({}, `${key}: x`).tryBuild()).diagnostics;
  expect(/Did you mean `(\w+)`/.exec(hint)?.[1]).toBe(nearest);
});
