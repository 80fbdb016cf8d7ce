import { expect, test } from "vitest";
import { isPrivate, publicLookup } from "../../src/web/private-hosts.ts";
import { announcing, recent } from "../support/announcing.ts";
import { jsonServer } from "../support/services.ts";

const SENDING = { announce: "{webmentions: true}" };
const HTML = { "content-type": "text/html" };

/** A site whose pages are `[status, body, headers]`, and which takes any POST. */
async function receiver(pages) {
  const server = await jsonServer(({ method, path }) => pages[path] ?? (method === "POST" ? [202, ""] : [404, ""]));
  const received = () =>
    server.requests
      .filter(({ method }) => method === "POST")
      .map(
        ({ path, query, body }) =>
          `${new URL(new URLSearchParams(String(body)).get("target")).pathname} → ${path}${query.size ? `?${query}` : ""}`,
      )
      .sort();
  return Object.assign(server, { received });
}

test("an endpoint is found as the W3C has it", async () => {
  const link = (href) => `<link rel="webmention" href="${href}">`;
  const pages = {
    "/header": [200, link("/no"), { link: '</no>; rel="other"; title="a, rel=webmention", </h>; REL="x webmention"' }],
    "/bare": [200, "", { link: "</b>; rel=webmention" }],
    "/order": [
      200,
      `<!-- ${link("/no")} --><link rel="webmention"><a rel="not-webmention" href="/no"></a><a rel="x webmention" href="/o?a=1&amp;b=2"></a>${link("/no")}`,
      HTML,
    ],
    "/moved": [302, "", { location: "/deep/page" }],
    "/deep/page": [200, link("r"), HTML],
    "/text": [200, link("/no"), { "content-type": "text/plain" }],
    "/none": [200, "<p>None</p>", HTML],
    "/hop": [200, link("/307"), HTML],
    "/307": [307, "", { location: "/end" }],
  };
  const other = await receiver(pages);
  const body = ["header", "bare", "order", "moved", "text", "none", "hop", "gone"]
    .map((name) => `[a](${other.origin}/${name})`)
    .join(" ");
  const blog = await announcing(recent("a", "title: A", `${body} [own](/a/)`), SENDING);
  expect((await blog.announce()).status).toBe(0);
  expect(other.received()).toEqual([
    "/bare → /b",
    "/header → /h",
    "/hop → /307",
    "/hop → /end",
    "/moved → /deep/r",
    "/order → /o?a=1&b=2",
  ]);
  expect(new URLSearchParams(String(other.requests.find(({ path }) => path === "/h").body)).get("source")).toBe(
    `${blog.origin}/a/`,
  );
});

test("a link is told once, again after an edit is live or if it or the post was removed, and again after a failure", async () => {
  const page = [200, "", { link: "</in>; rel=webmention" }];
  const pages = { "/1": page, "/2": page, "/3": [403, ""] };
  const other = await receiver(pages);
  const save = (...names) =>
    recent("a", "title: A", names.map((name) => `[link ${name}](${other.origin}/${name})`).join(" "));
  const blog = await announcing(save(1, 2, 3), SENDING);
  async function told() {
    other.requests.length = 0;
    await blog.announce();
    return other
      .received()
      .map((line) => line[1])
      .join("");
  }
  expect(await told()).toBe("12");
  pages["/3"] = page;
  expect([await told(), await told()]).toEqual(["3", ""]);
  blog.write(save(3, 1));
  expect(await told()).toBe("");
  await blog.build();
  expect([await told(), await told()]).toEqual(["123", ""]);
  blog.write(recent("a", "title: A\ndraft: true"));
  expect(await told()).toBe("");
  await blog.build();
  expect([await told(), await told()]).toEqual(["13", ""]);
});

test("a public page cannot name an endpoint on this machine, or redirect to one", async () => {
  const inner = await receiver({ "/page": [200, "", { link: "</in>; rel=webmention" }] });
  // The public site is this proxy's own make-believe, so nothing leaves the machine.
  const pages = {
    "/names": [200, "", { link: `<${inner.origin}/in>; rel=webmention` }],
    "/redirects": [302, "", { location: `${inner.origin}/page` }],
    "/later": [200, "", { link: "</hop>; rel=webmention" }],
    "/hop": [307, "", { location: `${inner.origin}/in` }],
    "/fine": [200, "", { link: "</in>; rel=webmention" }],
  };
  const proxy = await receiver(pages);
  const body = ["names", "redirects", "later", "fine"].map((name) => `[a](http://public.example/${name})`).join(" ");
  const blog = await announcing(recent("a", "title: A", body), SENDING);
  const env = { HTTP_PROXY: proxy.origin, http_proxy: proxy.origin, NO_PROXY: "127.0.0.1", no_proxy: "127.0.0.1" };
  const { stderr } = await blog.run(["announce"], env);
  expect([inner.requests, proxy.received()]).toEqual([[], ["/fine → /in", "/later → /hop"]]);
  expect(stderr.match(/private address/g)).toHaveLength(3);
});

test("which addresses are private, by their looks or by their name's answer", async () => {
  const hosts =
    "localhost a.localhost 127.1 2130706433 0 10.1.2.3 172.31.0.1 192.168.0.1 169.254.1.1 100.64.0.1 [::1] [::ffff:10.0.0.1] [fd00::1] [fe80::1] router nas.local";
  expect(hosts.split(" ").filter((host) => !isPrivate(`http://${host}/`))).toEqual([]);
  expect(["example.org", "172.32.0.1", "[2606:4700::1]"].filter((host) => isPrivate(`http://${host}/`))).toEqual([]);
  expect(await new Promise((resolve) => publicLookup("localhost", { all: true }, resolve))).toMatchObject({
    message: /private/,
  });
});

test("webmention.io's replies join the others, for each address that a post has had", async () => {
  let all = [];
  const service = await jsonServer(({ path, query }) => {
    if (path !== "/api/mentions.jf2") return [404, ""];
    const [size, page] = [Number(query.get("per-page") ?? 20), Number(query.get("page") ?? 0)];
    return [
      200,
      {
        children: all
          .filter((each) => query.getAll("target[]").includes(each["wm-target"]))
          .slice(page * size, (page + 1) * size),
      },
    ];
  });
  const blog = await announcing(
    {
      ...recent("a", "title: A\naliases: [/old/]\nhideReplies: [https://r.example/hidden, https://r.example/like0]"),
      ...recent("u", "title: U\nunlisted: true"),
    },
    { settings: `webmentions: ${service.origin}/example.org/webmention` },
  );
  const mention = (name, property, more) => ({
    "wm-target": `${blog.origin}/a/`,
    "wm-property": property,
    url: `https://r.example/${name}`,
    author: { name: null },
    ...more,
  });
  const reply = (name, more) =>
    mention(name, "in-reply-to", {
      content: { html: `${name}<script>x()</script><img src="i.png"><a>x</a>` },
      ...more,
    });
  all = [
    ...Array.from({ length: 120 }, (_, n) => mention(`like${n}`, "like-of")),
    mention("repost", "repost-of"),
    reply("first"),
    reply("former", { "wm-target": `${blog.origin}/old` }),
    reply("secret", { "wm-private": true }),
    reply("hidden"),
    mention("essay", "mention-of", { name: "An <essay>", content: { text: "Long" } }),
  ];
  async function shown(path) {
    await blog.run(["fetch"]);
    await blog.build();
    return [...blog.read(path).matchAll(/p-content" dir="auto">(?:<[^>]*>)*([^<]*)/g)].map(([, words]) => words);
  }
  expect(await shown("/a/")).toEqual(["first", "former", "An &#x3C;essay>"]);
  expect(blog.read("/a/")).toMatch(
    new RegExp(`<link rel="webmention" href="${service.origin}/example.org/webmention">.*Likes: 119.*Reposts: 1<`, "s"),
  );
  expect(blog.read("/a/")).toMatch(/<a href="https:\/\/r.example\/i.png"[^>]*>\[image\]<\/a><a rel=/);
  expect(blog.read("/a/") + blog.source("data/fetched-replies.json")).not.toMatch(/x\(\)|<img src|secret/);
  expect(service.requests.flatMap(({ query }) => query.getAll("target[]")).join()).not.toContain("/u/");

  // It moves with no word of where it was, one is deleted, and then the service fails.
  blog.write(recent("a", "title: A\nslug: new"));
  all = all.filter(({ url }) => !/first|essay|hidden/.test(url));
  expect(await shown("/new/")).toEqual(["former"]);
  service.intercept = () => [502, ""];
  expect(await shown("/new/")).toEqual(["former"]);
});

test("a reply that is hidden in its thread does not come back through a bridge, and one to a fragment is kept", async () => {
  let children = [];
  const service = await jsonServer(() => [200, { children }]);
  const blog = await announcing(recent("a", "title: A\nhideReplies: [https://m.example/troll]"), {
    settings: `webmentions: ${service.origin}/example.org/webmention`,
  });
  await blog.announce();
  const toot = (id, in_reply_to_id) => ({
    id,
    in_reply_to_id,
    url: `https://m.example/${id}`,
    visibility: "public",
    account: {},
  });
  blog.mastodon.descendants = [toot("troll"), toot("child", "troll")];
  blog.bluesky.replies = [
    {
      post: {
        uri: "at://did:plc:r/app.bsky.feed.post/3k",
        author: { did: "did:plc:r" },
        record: {},
        labels: [{ val: "!hide" }],
      },
    },
  ];
  children = ["https://m.example/child", "https://bsky.app/profile/r.example/post/3k", "https://r.example/kept"].map(
    (url) => ({ url, "wm-property": "in-reply-to", "wm-target": `${blog.origin}/a/#replies` }),
  );
  for (const intercept of [undefined, () => [502, ""]]) {
    blog.mastodon.intercept = blog.bluesky.intercept = intercept;
    await blog.run(["fetch"]);
    expect(JSON.parse(blog.source("data/fetched-replies.json")).mentions).toMatchObject([
      { replies: [{ source: "https://r.example/kept" }] },
    ]);
  }
});

test("a webmention counts in any letter case, with a query, and at a heading", async () => {
  const mention = (target) => ({
    url: `https://r.example/${encodeURIComponent(target)}`,
    "wm-property": "in-reply-to",
    "wm-target": blog.origin + target,
  });
  const service = await jsonServer(({ query }) => {
    const asked = query.getAll("target[]").map((target) => target.toLowerCase());
    const matching = ["/A/", "/a/#my-part", "/b/"]
      .map(mention)
      .filter((each) => asked.includes(each["wm-target"].toLowerCase()));
    return [200, { children: [...matching, mention("/a/?from=feed")] }];
  });
  const blog = await announcing(recent("a", "title: A", "## My part"), {
    settings: `webmentions: ${service.origin}/a/webmention`,
  });
  await blog.run(["fetch"]);
  expect(JSON.parse(blog.source("data/fetched-replies.json")).mentions.map(({ replies }) => replies.length)).toEqual([
    3,
  ]);
});
