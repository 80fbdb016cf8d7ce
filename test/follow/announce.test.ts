import { existsSync } from "node:fs";
import { RichText } from "@atproto/api";
import sharp from "sharp";
import { expect, test } from "vitest";
import { announcing, daysAgo, recent } from "../support/announcing.ts";
import { git } from "../support/git.ts";
import { FRIEND, jsonServer, PASSWORD, TOKEN } from "../support/services.ts";
import { post, snapshot } from "../support/site.ts";

const RECORD = "data/announced.json";
const isSending = ({ method, path }) => method === "POST" && /statuses$|putRecord$/.test(path);

test("a post goes to both services with its card and language, and then links to its threads and has their replies", async () => {
  const noise = { type: "gaussian", mean: 128, sigma: 90 };
  const cover = await sharp({ create: { width: 1600, height: 1600, channels: 3, background: "#888", noise } })
    .png()
    .toBuffer();
  const blog = await announcing(
    {
      ...recent("a", 'title: "Thé & <b> for @ann"\ndescription: Hot.\nlanguage: pt-BR\ncover: /c.png'),
      "static/c.png": cover,
    },
    { settings: "images: false" },
  );
  const { mastodon, bluesky, origin } = blog;
  const before = blog.source("content/posts/a.md");
  expect(await blog.announce()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/posted on Mastodon.*posted on Bluesky/s),
  });
  expect(mastodon.statuses).toMatchObject([
    { text: `Thé & <b> for @\u2060ann\n\nHot.\n\n${origin}/a/`, language: "pt" },
  ]);
  expect(bluesky.posts()).toMatchObject([
    {
      text: "Thé & <b> for @ann\n\nHot.",
      langs: ["pt-BR"],
      embed: {
        external: {
          uri: `${origin}/a/`,
          title: "Thé & <b> for @ann",
          description: "Hot.",
          thumb: { mimeType: "image/jpeg" },
        },
      },
    },
  ]);

  mastodon.descendants = [
    { id: "9", url: "https://a.example/9", visibility: "public", content: "<p>Toot</p>", account: {} },
  ];
  bluesky.replies = [
    { post: { uri: "at://did:plc:r/app.bsky.feed.post/1", author: { did: "did:plc:r" }, record: { text: "Skeet" } } },
  ];
  await blog.run(["fetch"]);
  await blog.build();
  expect(blog.read("/a/")).toMatch(
    new RegExp(
      `Toot.*Skeet.*href="${mastodon.origin}/@me/1".*href="${bluesky.origin}/profile/did:plc:\\w+/post/\\w{13}"`,
      "s",
    ),
  );
  expect(blog.read("/a/")).toContain(`name="fediverse:creator" content="@me@${new URL(mastodon.origin).host}"`);
  expect(blog.source("content/posts/a.md")).toBe(before);
  expect(JSON.stringify(snapshot(blog.root))).not.toContain("s3cret");
});

test("a note goes as its text, a long one is cut to each limit, and a dry run shows just that", async () => {
  const long = `${"👨‍👩‍👧‍👦 word ".repeat(90)}end`;
  const blog = await announcing(
    {
      ...recent(
        "a",
        `title: ""\ndate: ${daysAgo(3)}`,
        "Ünï *so* 🎉 [this](https://a.example/x_(y)). #tea\n\nSee <https://b.example/>.",
      ),
      ...recent("b", `title: ""\ndate: ${daysAgo(2)}`, long),
      ...recent("c", "title: C\nannounce: In my own words"),
    },
    { most: 200 },
  );
  const dry = await blog.run(["announce", "--dry-run"], { BLOG_MASTODON_TOKEN: "", BLOG_BLUESKY_PASSWORD: "" });
  expect([dry.status, blog.counts(), existsSync(blog.path(RECORD))]).toEqual([0, [0, 0], false]);
  expect((await blog.announce()).status).toBe(0);
  const toots = blog.mastodon.statuses.map(({ text }) => text).reverse();
  const [note, cut, own] = blog.bluesky.posts();
  expect(toots).toEqual([
    "Ünï so 🎉 this https://a.example/x_(y). #tea\n\nSee https://b.example/.",
    expect.stringMatching(new RegExp(`(word|👦) …\n\n${blog.origin}/b/$`)),
    `In my own words\n\n${blog.origin}/c/`,
  ]);
  expect([note.text, note.embed, cut.embed.external.uri, own.text]).toEqual([
    toots[0],
    undefined,
    `${blog.origin}/b/`,
    "In my own words",
  ]);
  const marked = note.facets.map(({ index }) =>
    Buffer.from(note.text).toString("utf8", index.byteStart, index.byteEnd),
  );
  expect(marked).toEqual(["https://a.example/x_(y)", "https://b.example/", "#tea"]);
  for (const text of [...toots, note.text, cut.text]) expect(dry.stdout).toContain(`:\n\n${text}\n`);
});

test.each([
  [
    "<https://a.example/b>を見て。見て<https://a.example/c>'s",
    "https://a.example/b を見て。見て https://a.example/c 's",
  ],
  ["Bonjour ! (<https://a.example/b>), oui", "Bonjour ! (https://a.example/b), oui"],
  ["I ~~hate~~ love <span hidden>not </span>`@media`", "I ~~hate~~ love @\u2060media"],
  ["Steps\n\n3. One\n4. Two", "Steps\n\n3. One\n4. Two"],
  ["Who?\n\n<details><summary>Spoiler</summary>The butler</details>", "Who?\n\nSpoiler\n\nURL"],
  ["So.[^1]\n\n[^1]: A foot.", "So.\n\nURL"],
])("the note %j keeps its meaning as a text", async (body, text) => {
  const blog = await announcing(recent("n", 'title: ""\nlanguage: zh-Hant', body));
  await blog.announce();
  expect(blog.mastodon.statuses).toMatchObject([{ text: text.replace("URL", `${blog.origin}/n/`), language: "zh-TW" }]);
});

test("from a clone, each note finds its own thread: with a mention, after an edit, or with a post's words", async () => {
  const note = (name, body) => recent(name, `title: ""\ndate: ${daysAgo(0.03)}`, body);
  const blog = await announcing({
    ...recent("a", "title: Tea"),
    ...note("b", "Tea"),
    ...note("c", "Thanks @bob@x.example"),
    ...note("d", "I like teh tea"),
    ...note("e", "Read [it](/a/)"),
  });
  await blog.announce();
  const threads = () =>
    Object.fromEntries(JSON.parse(blog.source(RECORD)).posts.map((each) => [each.source, each.threads]));
  const before = threads();
  for (const status of blog.mastodon.statuses) status.content = status.content.replace("@x.example", "");
  blog.remove(RECORD);
  blog.write(note("d", "I like the tea"));
  await blog.build();
  expect((await blog.announce()).stdout).not.toContain("posted on");
  expect(threads()).toEqual(before);
});

test("from a clone, a note is known by what git has of it, and a new one with an old one's words is still sent", async () => {
  const note = (name, days, body) => recent(name, `title: ""\ndate: ${daysAgo(days)}`, body);
  const blog = await announcing({
    ...note("[a]", 3, "Off to *the* [sea](https://a.example/)"),
    ...note("b", 3, "Tea"),
  });
  await blog.announce();
  for (const status of blog.mastodon.statuses) status.created_at = daysAgo(2.9);
  for (const record of blog.bluesky.posts()) record.createdAt = daysAgo(2.9);
  blog.remove(RECORD);
  for (const args of [["init"], ["add", "content"], ["commit", "-m", "Notes"]]) git(blog.root, ...args);
  blog.write({ ...note("[a]", 3, "We stayed at home after all."), ...note("b", 1, "Tea") });
  await blog.build();
  expect([(await blog.announce()).status, blog.counts()]).toEqual([0, [2, 2]]);
  blog.write(note("c", 0.01, "Tea"));
  await blog.build();
  expect([(await blog.announce()).status, blog.counts()]).toEqual([0, [3, 3]]);
});

test("only a listed, recent post that is live is announced", async () => {
  const blog = await announcing({
    ...recent("draft", "title: D\ndraft: true"),
    ...recent("unlisted", "title: U\nunlisted: true"),
    ...recent("quiet", "title: Q\nannounce: no"),
    ...recent("later", `title: L\ndate: ${daysAgo(-1)}`),
    ...recent("old", `title: O\ndate: ${daysAgo(8)}\nupdated: ${daysAgo(1)}`),
    ...recent("other", "title: First title"),
    "content/page.md": "Page",
  });
  blog.write({ ...recent("other", "title: Second title"), ...recent("unbuilt") });
  const { status, stderr } = await blog.announce();
  expect([status, blog.counts()]).toEqual([1, [0, 0]]);
  expect(stderr).toMatch(/other\.md: error: This is not live yet: .* another page/);
  expect(stderr).toMatch(/unbuilt\.md: .*status 404/);
  for (const name of ["posts/draft", "posts/unlisted", "posts/quiet", "posts/later", "page", "none"])
    expect(await blog.announce(`content/${name}.md`, "content/posts/old.md")).toMatchObject({ status: 1, stdout: "" });
  await blog.announce("content/posts/old.md");
  expect(blog.counts()).toEqual([1, 1]);
});

test("more than five are refused unless they are named, and so is a text of the writer's that is too long", async () => {
  const names = [..."abcdef"];
  const blog = await announcing(Object.assign({}, ...names.map((name) => recent(name))));
  expect([(await blog.announce()).stderr, blog.counts()]).toEqual([
    expect.stringContaining("more than 5 at once"),
    [0, 0],
  ]);
  blog.write(recent("f", `title: Post f\nannounce: ${"x".repeat(301)}`));
  const { stderr } = await blog.announce(...names.map((name) => `content/posts/${name}.md`));
  expect([stderr, blog.counts()]).toEqual([expect.stringMatching(/f\.md: error: .*longer than Bluesky's 300/), [6, 5]]);
});

const PAIR = {
  ...recent("a"),
  ...recent("n", 'title: ""', "A note that is long enough to be known again after an edit."),
};
const moved = (blog, matter) => {
  blog.remove("content/posts/a.md");
  blog.write(recent("z", matter));
};

test.each([
  ["on a second run", () => {}],
  [
    "after the threads were deleted",
    ({ mastodon, bluesky }) => mastodon.statuses.splice(0) && bluesky.records.clear(),
    [0, 0],
  ],
  ["from a clone that lacks the record", (blog) => blog.remove(RECORD)],
  ["after a move", (blog) => moved(blog, "title: Post a")],
  [
    "after a move with a new title",
    (blog) => moved(blog, `title: Other\n${/date: .*/.exec(blog.source("content/posts/a.md"))}`),
  ],
  [
    "after a move with a new title, from a clone",
    (blog) => [blog.remove(RECORD), moved(blog, "title: Other\naliases: [/a/]")],
  ],
  [
    "after a move that only the live site knows of, from a clone",
    (blog) => {
      blog.remove(RECORD);
      moved(blog, "title: Other");
      blog.write({ "static/a/index.html": `<link rel="canonical" href="${blog.origin}/z/">` });
    },
  ],
  [
    "after a note's edit, from a clone",
    (blog) => [
      blog.remove(RECORD),
      blog.write({ "content/posts/n.md": blog.source("content/posts/n.md").replace("long", "quite long") }),
    ],
  ],
  [
    "under 150 later posts, from a clone",
    (blog) => [blog.remove(RECORD), Array.from({ length: 150 }, (_, n) => blog.mastodon.add(`Other ${n}`))],
    [152, 2],
  ],
])("nothing is sent twice %s", async (_, change, counts = [2, 2]) => {
  const blog = await announcing(PAIR);
  await blog.announce();
  change(blog);
  await blog.build();
  expect(await blog.announce()).toMatchObject({ status: 0, stdout: expect.not.stringContaining("posted on") });
  expect(blog.counts()).toEqual(counts);
  expect(JSON.parse(blog.source(RECORD)).posts.map(({ threads }) => Object.keys(threads).sort())).toEqual(
    Array(2).fill(["bluesky", "mastodon"]),
  );
});

test.each([
  ["its record", () => {}, /z\.md: warning: This may be "Post a" \(content\/posts\/a\.md\).*add \/a\/ to/s],
  ["its dead link", (blog) => blog.remove(RECORD), /z\.md: warning: This may be http\S+\/a\/ under a new name/],
])(
  "a post with a new file, title and text waits until it is named, and %s tells of its twin",
  async (_, change, message) => {
    const blog = await announcing(recent("a"));
    await blog.announce();
    blog.remove("content/posts/a.md");
    blog.write(recent("z", "title: Other", "Other words."));
    change(blog);
    await blog.build();
    expect([await blog.announce(), blog.counts()]).toMatchObject([
      { status: 0, stderr: expect.stringMatching(message) },
      [1, 1],
    ]);
    await blog.announce("content/posts/z.md");
    expect(blog.counts()).toEqual([2, 2]);
  },
);

test("a post that was deleted days ago holds no new one back", async () => {
  const blog = await announcing(recent("a", `title: A\ndate: ${daysAgo(3)}`));
  await blog.announce();
  blog.mastodon.statuses[0].created_at = blog.bluesky.posts()[0].createdAt = daysAgo(3);
  blog.remove("content/posts/a.md");
  blog.write(recent("z", "title: Other", "Other words."));
  await blog.build();
  await blog.announce();
  expect(blog.counts()).toEqual([2, 2]);
});

test.each([
  ["in the same folder", () => {}],
  [
    "in a new clone",
    (blog) => {
      for (const args of [["init"], ["add", "data"], ["commit", "-m", "Record"]]) git(blog.root, ...args);
      blog.remove(".blog-cache");
    },
  ],
])("a post that is announced again %s starts new threads", async (_, change) => {
  const blog = await announcing(recent("a"));
  const keys = () => [
    blog.mastodon.requests.findLast(isSending).headers["idempotency-key"],
    ...blog.bluesky.records.keys(),
  ];
  await blog.announce();
  const before = keys();
  change(blog);
  blog.mastodon.statuses.length = 0;
  blog.bluesky.records.clear();
  blog.write({ [RECORD]: '{"version":1,"posts":[]}' });
  await blog.announce();
  expect([blog.counts(), new Set([...before, ...keys()]).size]).toEqual([[1, 1], 4]);
});

test("two clones that announce at once use the same keys", async () => {
  const blog = await announcing(recent("a"));
  await blog.announce();
  for (const name of [RECORD, ".blog-cache"]) blog.remove(name);
  blog.mastodon.statuses.length = 0;
  blog.bluesky.intercept = (asked, usual) => (asked.path.endsWith("listRecords") ? [200, { records: [] }] : usual());
  await blog.announce();
  const keys = blog.mastodon.requests.filter(isSending).map(({ headers }) => headers["idempotency-key"]);
  expect([keys, blog.bluesky.records.size]).toEqual([[keys[0], keys[0]], 1]);
});

test("on Bluesky a handle has no letter case, and tags and mentions are those that its own app finds", async () => {
  const text =
    "Ünï #sci-fi #node.js #C++ #1 @friend.example.com (@nobody.example.com) example.com/a https://a.example/#b";
  const blog = await announcing({
    ...recent("n", `title: ""\ndate: ${daysAgo(2)}`, text),
    ...recent("t", "title: 'setup.py for @friend.example.com #go'"),
  });
  blog.write({ "blog.yaml": blog.source("blog.yaml").replace("me.example", "Me.Example") });
  expect((await blog.announce()).status).toBe(0);
  const rich = new RichText({ text });
  rich.detectFacetsWithoutResolution();
  const marked = ({ facets }) =>
    facets
      .map(({ index, features: [{ tag, uri, did }] }) => [index, tag ?? uri ?? did])
      .sort(([a], [b]) => a.byteStart - b.byteStart);
  const [note, titled] = blog.bluesky.posts().map(marked);
  expect(note).toEqual(
    marked(rich).flatMap(([index, what]) =>
      what.startsWith("nobody") ? [] : [[index, what.replace("friend.example.com", FRIEND)]],
    ),
  );
  expect([note.length, titled.map(([, what]) => what)]).toEqual([6, ["go"]]);
});

test("a dry run says whose card each post gets", async () => {
  const blog = await announcing({
    ...recent("n", `title: ""\ndate: ${daysAgo(2)}`),
    ...recent("a", "title: A\nannounce: After https://a.example/b, this"),
  });
  const { stdout } = await blog.announce("--dry-run");
  expect(stdout.match(/^It.* card.*/gm)).toEqual([
    "It has no card.",
    "Its card is that of https://a.example/b",
    "It has no card.",
    `Its card is that of ${blog.origin}/a/`,
  ]);
});

test("nor after a kill or a lost answer between sending and recording, nor by two runs at once", async () => {
  const blog = await announcing(recent("a"));
  const first = blog.start(["announce"], { env: { BLOG_MASTODON_TOKEN: TOKEN } });
  blog.mastodon.intercept = (asked, usual) =>
    isSending(asked) ? void (usual() && first.child.kill("SIGKILL")) : usual();
  await first.done;
  blog.bluesky.intercept = (asked, usual) => (isSending(asked) ? void usual() : usual());
  expect([(await blog.announce()).status, blog.counts()]).toEqual([1, [1, 1]]);
  blog.mastodon.intercept = undefined;
  // A list that lags behind does not show the record yet.
  blog.bluesky.intercept = (asked, usual) => (asked.path.endsWith("listRecords") ? [200, { records: [] }] : usual());
  blog.write(recent("b"));
  await blog.build();
  const runs = await Promise.all([blog.announce(), blog.announce()]);
  expect([runs.map(({ status }) => status), blog.counts()]).toEqual([
    [0, 0],
    [2, 2],
  ]);
});

test("a post that was announced by hand, or that has the words of an earlier one, is told apart", async () => {
  const blog = await announcing({
    ...recent("a"),
    ...recent("n", 'title: ""', "Good morning"),
    ...recent("w", "title: Week"),
  });
  blog.write(recent("a", `title: Post a\nreplies: ${blog.mastodon.origin}/@me/99`));
  blog.write({ "content/posts/w1.md": post(`title: Week\ndate: ${daysAgo(9)}`) });
  await blog.build();
  blog.mastodon.add("Good morning", { created_at: daysAgo(1) });
  blog.mastodon.add(`Week\n\n${blog.origin}/w1/`, { created_at: daysAgo(9) });
  await blog.announce();
  expect(blog.counts()).toEqual([4, 3]);
});

test.each([
  ["is down", () => [503, {}], {}, /Mastodon answered with status 503/],
  [
    "cannot say what was posted",
    (asked, usual) => (asked.path.endsWith("7/statuses") ? [500, {}] : usual()),
    {},
    /status 500/,
  ],
  ["has no token", undefined, { BLOG_MASTODON_TOKEN: "" }, /BLOG_MASTODON_TOKEN is not set/],
  [
    "refuses the token, and repeats it",
    undefined,
    { BLOG_MASTODON_TOKEN: "wrong-s3cret" },
    /status 401.*write:statuses/s,
  ],
  ["has a token of two lines", undefined, { BLOG_MASTODON_TOKEN: "a-s3cret\nb-s3cret" }, /Mastodon cannot be reached/],
  [
    "knows the token as another's",
    (asked, usual) => (asked.path.endsWith("credentials") ? [200, { username: "you" }] : usual()),
    {},
    /@you/,
  ],
])("where Mastodon %s, Bluesky still gets the post", async (_, intercept, env, message) => {
  const blog = await announcing(recent("a"));
  blog.mastodon.intercept = intercept;
  const { status, stdout, stderr } = await blog.run(["announce"], env);
  expect([status, blog.counts(), stderr]).toEqual([1, [0, 1], expect.stringMatching(message)]);
  expect(stdout + stderr).not.toContain("s3cret");
});

test("a secret goes to its own service alone: through no redirect, no proxy and no plain http", async () => {
  const other = await jsonServer(() => [200, {}]);
  const blog = await announcing(recent("a"));
  blog.bluesky.intercept = (asked, usual) =>
    asked.method === "POST" ? [307, {}, { location: other.origin }] : usual();
  await blog.announce();
  expect([blog.counts(), other.requests]).toEqual([[1, 0], []]);
  expect(JSON.stringify(blog.mastodon.requests)).not.toContain(PASSWORD);
  expect(JSON.stringify(blog.bluesky.requests)).not.toContain(TOKEN);

  blog.bluesky.intercept = undefined;
  const proxy = await jsonServer(async ({ path, query }) => {
    const answer = await fetch(
      `${path.startsWith("/xrpc") ? blog.bluesky.origin : blog.origin}${path}?${query}`.replace(/\?$/, ""),
    );
    return [answer.status, await answer.text()];
  });
  await blog.run(["announce"], { HTTP_PROXY: proxy.origin, http_proxy: proxy.origin, NO_PROXY: "", no_proxy: "" });
  expect([blog.counts(), new Set(proxy.requests.map(({ method }) => method))]).toEqual([[1, 1], new Set(["GET"])]);

  blog.write({ "blog.yaml": "url: https://example.org/\nannounce: {mastodon: 'http://example.social/@me'}" });
  expect((await blog.announce()).stderr).toMatch(/must be an address that starts with https.*nowhere to announce/s);
});

test("a limit on requests is waited out", async () => {
  const blog = await announcing(recent("a"));
  const limited = [[429, {}, { "x-ratelimit-reset": new Date(Date.now() + 1500).toISOString() }]];
  blog.mastodon.intercept = (asked, usual) => (isSending(asked) && limited.pop()) || usual();
  expect([(await blog.announce()).status, blog.counts()]).toEqual([0, [1, 1]]);
});

test.each([
  [[429, {}, { "retry-after": "3600" }], /Mastodon takes no more requests for 60 minutes/],
  [[403, { error: "Your login is currently disabled" }], /disabled.*Sign in at/s],
  [[403, { error: "This action is outside the authorized scopes" }], /Make a token/],
])("the refusal %j comes with its own remedy", async (answer, message) => {
  const blog = await announcing(recent("a"));
  blog.mastodon.intercept = (asked, usual) => (isSending(asked) ? answer : usual());
  expect([(await blog.announce()).stderr, blog.counts()]).toEqual([expect.stringMatching(message), [0, 1]]);
});

test("version 1 of the record opens, a later one is refused, and a file of the writer's own is left alone", async () => {
  const blog = await announcing(recent("a"));
  const threads = { mastodon: "https://example.social/@me/1", bluesky: "https://bsky.app/profile/me.example/post/a" };
  const posts = [{ source: "content/posts/a.md", title: "Post a", paths: ["/a/"], threads }];
  blog.write({ [RECORD]: JSON.stringify({ version: 1, posts }) });
  await blog.build();
  expect(blog.read("/a/")).toMatch(/Reply on example\.social.*Reply on bsky\.app/);
  expect([(await blog.announce()).status, blog.counts()]).toEqual([0, [0, 0]]);
  blog.write({ [RECORD]: JSON.stringify({ version: 2, posts }) });
  expect([(await blog.error()).code, (await blog.announce()).status]).toEqual(["newer-format", 1]);
  blog.write({ [RECORD]: '["mine"]' });
  await blog.build();
  expect([(await blog.announce()).status, blog.counts(), blog.source(RECORD)]).toEqual([1, [0, 0], '["mine"]']);
});
