import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hostFolder } from "./http.ts";
import { blueskyServer, mastodonServer, PASSWORD, TOKEN } from "./services.ts";
import { makeSite, post, tempFolder } from "./site.ts";

export const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

/** The file of a post of an hour ago, at /NAME/. */
export const recent = (name, matter = `title: Post ${name}`, body = "Text.") => ({
  [`content/posts/${name}.md`]: post(`${matter}${/^date:/m.test(matter) ? "" : `\ndate: ${daysAgo(0.04)}`}`, body),
});

/** A blog that is live on loopback once it is built, with an account on each service. */
export async function announcing(files, { settings = "", announce, most } = {}) {
  const root = tempFolder();
  const [origin, mastodon, bluesky] = await Promise.all([
    hostFolder(join(root, "public")),
    mastodonServer(most),
    blueskyServer(),
  ]);
  const accounts =
    announce ?? `{mastodon: "${mastodon.origin}/@me", bluesky: {handle: me.example, service: "${bluesky.origin}"}}`;
  const yaml = `title: Test\nurl: ${origin}/\npermalink: /:slug/\nsearch: false\ncards: false\nannounce: ${accounts}\n${settings}`;
  const site = makeSite({ ...files, "blog.yaml": yaml }, "", root);
  await site.build();
  const run = (args, env) =>
    site.start([...args, "--timeout", "5"], {
      env: { BLOG_MASTODON_TOKEN: TOKEN, BLOG_BLUESKY_PASSWORD: PASSWORD, ...env },
    }).done;
  return {
    ...site,
    origin,
    mastodon,
    bluesky,
    run,
    announce: (...args) => run(["announce", ...args]),
    counts: () => [mastodon.statuses.length, bluesky.records.size],
    source: (file) => readFileSync(site.path(file), "utf8"),
  };
}
