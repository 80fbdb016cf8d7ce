import { expect, test } from "vitest";
import { eraseLocation } from "../../../src/media/location.ts";
import { GPS, picture } from "../../support/pictures.ts";
import { serveSite, soon } from "../../support/serve.ts";
import { builtSite, listFiles, makeSite, post } from "../../support/site.ts";

const photo = (width) => picture(width, 20).withExif(GPS).jpeg().toBuffer();
const hasPlace = (bytes) => eraseLocation(Buffer.from(bytes));
const PAGE = { "content/work.md": post("layout: work") };
const PROJECTS = {
  ...PAGE,
  "templates/work.njk":
    '{% for p in data.projects %}{{ (p.photo + ".jpg") | picture(p.name) }}{{ p.text | markdown }}{% endfor %}',
  "data/projects.yaml": `- name: A "b"
  photo: work/my a
  text: "*One* <!-- zzhid --> [post](posts/2020-01-01-p.md) [plan](zzhid.md) [file](work/notes.txt)"
- { name: C, photo: /c, text: "![D](work/d.jpg)" }`,
  "content/posts/2020-01-01-p.md": "P",
  "content/zzhid.md": post("draft: true"),
  "content/work/notes.txt": "Notes",
  "content/work/unused.txt": "Unused",
  "content/work/my a.jpg": await photo(30),
  "content/work/d.jpg": await photo(50),
  "static/c.jpg": await photo(40),
};

test.each(["1", "2"])("data becomes a page as a post's text does, on %s threads", async (PLAINBLOG_THREADS) => {
  const site = makeSite(PROJECTS, "host: netlify");
  const build = () => site.blog(["build", "--url", "https://example.org/me/"], { env: { PLAINBLOG_THREADS } }).stderr;
  // The second build makes no page, and has the same to say.
  for (const said of [build(), build()])
    expect(said).toMatch(/^data\/projects\.yaml:3: note: The link to zzhid\.md leads to nothing.*1 note\.\n$/s);
  const page = site.read("/work/");
  expect(page).toMatch(
    /^<picture><source [^>]*srcset="\/me\/images\/my-a-30\.\w+\.webp 30w"[^>]*><img src="\/me\/work\/my%20a\.jpg" alt="A &quot;b&quot;" loading="lazy" width="30"/,
  );
  expect(page).toContain(
    '<p><em>One</em>  <a href="/me/2020/01/01/p/">post</a> plan <a href="/me/work/notes.txt">file</a></p>',
  );
  expect(
    listFiles(site.out)
      .filter((file) => /^(work|images)\//.test(file))
      .map((file) => file.replace(/\.\w{10}\./, ".")),
  ).toEqual([
    "images/c-40.webp",
    "images/d-50.webp",
    "images/my-a-30.webp",
    "work/d.jpg",
    "work/index.html",
    "work/my a.jpg",
    "work/notes.txt",
  ]);
  expect(hasPlace(PROJECTS["static/c.jpg"])).toBe(true);
  for (const file of ["work/my a.jpg", "work/d.jpg", "c.jpg"]) expect(hasPlace(site.bytes(file)), file).toBe(false);
  expect(site.read("_headers")).not.toContain("work");
});

test("a page follows its pictures and links, and a file that it no longer names is taken down", async () => {
  const site = await builtSite(PROJECTS);
  site.write({ "content/work/my a.jpg": await photo(35), "content/posts/2020-01-01-p.md": post("slug: q") });
  await site.build();
  expect(site.read("/work/")).toMatch(/my-a-35.*2020\/01\/01\/q\//s);
  site.write({ "data/projects.yaml": "- { photo: gone, name: A }" });
  const { diagnostics } = await site.build();
  expect([listFiles(site.out).filter((file) => /^(work|images)\//.test(file)), diagnostics]).toMatchObject([
    ["work/index.html"],
    [{ code: "missing-image" }],
  ]);
});

test("serve answers for a picture that a template names, also after another file was saved", async () => {
  const site = await serveSite(makeSite(PROJECTS));
  const [copy] = /\/images\/my-a[^ ]+/.exec(await site.text("/work/"));
  expect((await site.get(copy)).status).toBe(200);
  site.write({ "content/new.md": "New" });
  await soon(() => site.text("/new/")).toContain("New");
  expect((await site.get(copy, { referer: `${site.origin}/work/` })).status).toBe(200);
  site.write({ "data/projects.yaml": "- { photo: gone }" });
  await soon(() => site.text("/work/")).toContain("gone");
  expect(site.problems).toMatchObject([{ code: "missing-image" }]);
});

test("a key of a post is read from beside that post, and inlineMarkdown works anywhere", async () => {
  const template =
    '{{ post.photo | picture(alt="A") }}|{{ post.line | inlineMarkdown }}|{{ post.plain | inlineMarkdown }}|{{ post.lacking | markdown }}{{ post.lacking | picture }}';
  const site = await builtSite({
    "content/trips/a.md": post('photo: a.svg\nline: "# *B* <!-- zzhid --> Vec<T>"\nplain: C <!-- zzhid -->'),
    "content/trips/a.svg": "<svg/>",
    "templates/page.njk": template,
  });
  expect([site.read("/trips/a/"), site.has("trips/a.svg")]).toEqual([
    '<img src="/trips/a.svg" alt="A" loading="lazy">|# <em>B</em> Vec&lt;T>|C|',
    true,
  ]);
});

test("a shortcode can use them, in a feed too", async () => {
  const site = await builtSite(
    {
      ...PROJECTS,
      "templates/shortcodes/work.njk": PROJECTS["templates/work.njk"],
      "content/posts/2020-01-01-p.md": "{{< work >}}",
    },
    "markdown: {shortcodes: true}",
  );
  expect(JSON.parse(site.read("feed.json")).items[0].content_html).toMatch(
    /src="https:\/\/example\.org\/work\/my%20a\.jpg".*<em>One/s,
  );
});

test("a list is paragraphs, and what cannot be shown is told of at its line", async () => {
  const site = await builtSite(
    {
      ...PAGE,
      "templates/work.njk":
        "{% for p in data.projects %}{{ p.text | markdown }}{% endfor %}{{ data.line | inlineMarkdown }}",
      "data/line.yaml": "Also: none",
      "data/projects.yaml": '- text: [A, B]\n- text:\n    Note: no quotes\n- text: "{{< youtube a >}}"',
    },
    "markdown: {shortcodes: true}",
  );
  expect(site.read("/work/")).toMatch(/^<p>A<\/p>\s*<p>B<\/p>\s*<p>\{\{/);
  expect(site.result.diagnostics.toSorted((a, b) => a.line - b.line)).toMatchObject([
    { file: "data/line.yaml" },
    { line: 3, hint: expect.stringContaining("quotes") },
    { line: 4, hint: expect.stringContaining("pages alone") },
  ]);
});
