import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { makeSite, post } from "../support/site.ts";

/** A blog of one post that was announced on a server which gives `server.answer`. */
async function announced(path) {
  const server = { status: 200, asked: [] };
  const origin = await listen((request, response) => {
    server.asked.push(decodeURIComponent(request.url));
    response.writeHead(server.status).end(JSON.stringify(server.answer));
  });
  const site = makeSite();
  const save = (more = "") =>
    site.write({
      "content/posts/a.md": post(`title: A\ndate: 2024-03-09\npermalink: /a/\nreplies: ${origin}${path}\n${more}`),
    });
  save();
  async function shown() {
    await site.build();
    return [...site.read("/a/").matchAll(/data-depth="(\d)"[\s\S]*?p-content" dir="auto">(.*)<\/div>/g)].map(
      ([, depth, html]) => depth + html,
    );
  }
  const fetch = () => site.start(["fetch", "--timeout", "5"]).done;
  return {
    server,
    origin,
    site,
    save,
    shown,
    fetch,
    stored: () => readFileSync(site.path("data/fetched-replies.json"), "utf8"),
  };
}

const status = (id, parent, content, more) => ({
  id,
  in_reply_to_id: parent,
  url: `https://example.social/@r/${id}`,
  created_at: "2024-03-10T10:00:00.000Z",
  visibility: "public",
  content,
  account: {
    display_name: "<R> :wave:",
    acct: "r",
    url: "https://example.social/@r",
    avatar: "https://example.social/r.png",
  },
  ...more,
});

test("Mastodon's public replies are shown in their thread, sanitised", async () => {
  const { server, origin, site, shown, fetch, stored } = await announced("/@me/1");
  server.answer = {
    descendants: [
      status("2", "1", '<p onclick="x()">Hi<script>x()</script> <a href="javascript:x()">a</a></p>'),
      status("3", "1", "<p>Secret</p>", { visibility: "direct" }),
      status("4", "1", "", { media_attachments: [{ url: "https://example.social/a.png", description: null }] }),
      status("5", "2", "<p>Back</p>"),
    ],
  };
  expect((await fetch()).stderr).toContain("the replies to 1 post: 1 changed");
  expect(server.asked).toEqual(["/api/v1/statuses/1/context"]);
  expect(await shown()).toEqual([
    '0<p>Hi <a rel="nofollow ugc">a</a></p>',
    "1<p>Back</p>",
    '0<p><a href="https://example.social/a.png" rel="nofollow ugc">[image]</a></p>',
  ]);
  expect(stored()).not.toContain("Secret");
  expect(site.read("/a/")).toContain(">&lt;R&gt;</a>");
  expect(site.read("/a/")).toContain(`href="${origin}/@me/1">Reply on 127.0.0.1`);
});

test("replies are bounded, can be hidden, go when deleted, and stay when the server fails", async () => {
  const { server, save, shown, fetch, stored } = await announced("/users/me/statuses/1");
  server.answer = { descendants: Array.from({ length: 250 }, (_, n) => status(`r${n}`, "1", `n${n}`)) };
  await fetch();
  expect(await shown()).toHaveLength(200);
  server.answer.descendants.splice(3);
  await fetch();
  save("hideReplies: [https://example.social/@r/r1]");
  expect(await shown()).toEqual(["0n0", "0n2"]);

  const before = stored();
  for (const failure of [{ answer: { error: "no" } }, { status: 503 }]) {
    Object.assign(server, failure);
    expect(await fetch()).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/a\.md:5[\s\S]*old replies are kept/),
    });
    expect(stored()).toBe(before);
  }
});

test("Bluesky's replies have their links, and none that is blocked, hidden or not for strangers", async () => {
  const { server, shown, fetch } = await announced("/profile/me.example/post/abc");
  const uri = (key) => `at://did:plc:r/app.bsky.feed.post/${key}`;
  const reply = (key, text, { facets, labels, replies } = {}) => ({
    post: {
      uri: uri(key),
      author: { did: "did:plc:r", handle: "r.example", labels },
      record: { text, facets, createdAt: `2024-03-1${key}T10:00:00Z` },
    },
    replies,
  });
  const facets = [{ index: { byteStart: 7, byteEnd: 11 }, features: [{ uri: "https://example.com/" }] }];
  server.answer = {
    thread: reply(0, "New post", {
      replies: [
        reply(2, "Later"),
        reply(1, "🎉 < link\nend", { facets, replies: [reply(5, "Deep")] }),
        reply(3, "Hidden"),
        reply(4, "Shy", { labels: [{ val: "!no-unauthenticated" }] }),
        { uri: uri(6), blocked: true },
      ],
    }),
    threadgate: { record: { hiddenReplies: [uri(3)] } },
  };
  await fetch();
  expect(server.asked[0]).toContain("/xrpc/app.bsky.feed.getPostThread?uri=at://me.example/app.bsky.feed.post/abc&");
  expect(await shown()).toEqual([
    '0<p>🎉 &#x3C; <a href="https://example.com/" rel="nofollow ugc">link</a><br>end</p>',
    "1<p>Deep</p>",
    "0<p>Later</p>",
  ]);
});

test("version 1 of the file opens, and a later one is refused", async () => {
  const { origin, site, shown } = await announced("/@me/1");
  const threads = {
    [`${origin}/@me/1`]: [{ source: "https://example.social/@r/2", author: "R", depth: 0, html: "Kept" }],
  };
  site.write({ "data/fetched-replies.json": JSON.stringify({ version: 1, threads }) });
  expect(await shown()).toEqual(["0Kept"]);
  site.write({ "data/fetched-replies.json": JSON.stringify({ version: 2, threads }) });
  expect(await site.error()).toMatchObject({ code: "newer-format" });
});

test("a content warning folds, a reply of only a video or a quotation is a link, and custom emoji go", async () => {
  const { server, shown, fetch } = await announced("/@me/1");
  const emojis = [{ shortcode: "blobcat" }];
  server.answer = {
    descendants: [
      status("2", "1", "<p>Ending</p>", { spoiler_text: "<Plot>" }),
      status("3", "1", "", { media_attachments: [{ type: "gifv", url: "https://example.social/a.mp4" }] }),
      status("4", "1", "", { quote: { quoted_status: { url: "https://example.social/q" } } }),
      status("5", "1", "<p>Yes :blobcat: at 10:30:00</p>", { emojis }),
      status("6", "1", "<p>:blobcat:</p>", { emojis }),
    ],
  };
  await fetch();
  expect((await shown()).map((html) => html.replace(/<a [^>]*>/, "<a>"))).toEqual([
    "0<details><summary>&lt;Plot&gt;</summary><p>Ending</p></details>",
    "0<p><a>[video]</a></p>",
    "0<p><a>https://example.social/q</a></p>",
    "0<p>Yes at 10:30:00</p>",
    "0<p><a>[blobcat]</a></p>",
  ]);
});

test("Bluesky's labels leave a reply out or fold it, and what it holds besides text is a link", async () => {
  const { server, shown, fetch } = await announced("/profile/me.example/post/abc");
  const reply = (key, text, more, labels) => ({
    post: {
      uri: `at://did:plc:r/app.bsky.feed.post/${key}`,
      author: { did: "did:plc:r", labels },
      record: { text },
      ...more,
    },
  });
  const replies = [
    reply(1, "Porn", { labels: [{ val: "porn" }] }),
    reply(2, "Spam", {}, [{ val: "spam" }]),
    reply(3, "Warned", { labels: [{ val: "!warn" }] }),
    reply(4, "Cleared", { labels: [{ val: "spam", neg: true }] }),
    reply(5, "", { embed: { playlist: "https://v.example/a.m3u8" } }),
    reply(6, "", { embed: { items: [{ fullsize: "https://v.example/a.jpg", alt: "A cat" }] } }),
    reply(7, "", { embed: { record: { uri: "at://did:plc:q/app.bsky.feed.post/q" } } }),
  ];
  server.answer = { thread: { ...reply(0, "New"), replies } };
  await fetch();
  expect((await shown()).map((html) => html.replace(/<a [^>]*>/, "<a>"))).toEqual([
    "0<details><summary>⚠</summary><p>Warned</p></details>",
    "0<p>Cleared</p>",
    "0<p><a>[video]</a></p>",
    "0<p><a>[A cat]</a></p>",
    expect.stringMatching(/^0<p><a>http:.*\/profile\/did:plc:q\/post\/q</),
  ]);
});

test("the answers to a hidden reply go with it, before the next fetch and after", async () => {
  const { server, save, shown, fetch, stored } = await announced("/@me/1");
  server.answer = {
    descendants: [status("2", "1", "A"), status("3", "1", "B"), status("4", "3", "Retort"), status("5", "1", "C")],
  };
  await fetch();
  save("hideReplies: [https://example.social/@r/3]");
  expect(await shown()).toEqual(["0A", "0C"]);
  await fetch();
  expect(stored()).not.toContain("Retort");
});

test("a server that needs a login says so", async () => {
  const { server, fetch } = await announced("/@me/statuses/01ABC");
  server.status = 401;
  expect((await fetch()).stderr).toMatch(/needs a login(?!.*gone)/s);
});

test.each([
  ["a short wait is made", 1, 6],
  ["with a long one the rest are left", 3600, 4],
])("threads are asked for newest first, and at the server's limit %s", async (_, seconds, count) => {
  let [left, reset] = [4, 0];
  const asked = [];
  const origin = await listen((request, response) => {
    if (reset && Date.now() >= reset) [left, reset] = [4, 0];
    reset ||= left === 1 ? Date.now() + seconds * 1000 : 0;
    const headers = {
      "x-ratelimit-remaining": Math.max(0, --left),
      "x-ratelimit-reset": new Date(reset).toISOString(),
    };
    if (left >= 0) asked.push(Number(/\d+(?=\/context)/.exec(request.url)));
    response.writeHead(left < 0 ? 429 : 200, headers).end('{"descendants":[]}');
  });
  const days = [1, 2, 3, 4, 5, 6];
  const site = makeSite(
    Object.fromEntries(
      days.map((day) => [`content/posts/2024-03-0${day}-a.md`, post(`replies: ${origin}/@me/${day}`)]),
    ),
  );
  await site.start(["fetch", "--timeout", "5"]).done;
  expect(asked.sort()).toEqual(days.slice(-count));
});
