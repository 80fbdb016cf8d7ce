// Mastodon, and the servers that speak its API. Reading needs no account there.
import * as v from "valibot";
import { fail } from "../../base/diagnostics.ts";
import { escapeHtml } from "../../base/html.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { urlsIn } from "../../base/html-urls.ts";
import { addTo, once } from "../../base/values.ts";
import { ask, listOf, Refusal, signed, text } from "./api.ts";
import { ADDRESS, fitted, graphemesOf, withoutMentions } from "./fitting.ts";
import { type Account, type Message, MOST_DEPTH, type RawReply, type Service } from "./service.ts";

const emojis = listOf(v.object({ shortcode: text }));

const statusSchema = v.object({
  id: v.string(),
  in_reply_to_id: text,
  reblog: v.optional(v.unknown()),
  url: text,
  uri: text,
  created_at: text,
  visibility: text,
  spoiler_text: text,
  content: text,
  emojis,
  account: v.object({ display_name: text, acct: text, username: text, url: text }),
  media_attachments: listOf(v.object({ type: text, url: text, description: text })),
  quote: v.nullish(v.object({ quoted_status: v.nullish(v.object({ url: text })) })),
  poll: v.nullish(v.object({ options: listOf(v.object({ title: text })) })),
});

type Status = v.InferOutput<typeof statusSchema>;

const linkTo = (address: string, words: string): string =>
  `<p><a href="${escapeHtml(address)}">${escapeHtml(words)}</a></p>`;

function replyOf(status: Status, depth: number): RawReply {
  const { url, uri, account, created_at, spoiler_text, media_attachments, quote, poll } = status;
  const source = url || uri;
  // A :name: stands for a picture on their server.
  const names = new Set(status.emojis.map(({ shortcode }) => shortcode));
  const tidy = (words: string): string => words.replace(/ ?:([\w-]+):/g, (all, name) => (names.has(name) ? "" : all));
  const quoted = quote?.quoted_status?.url;
  const html = [
    textOfHtml(tidy(status.content)) && tidy(status.content),
    ...media_attachments.map((each) =>
      linkTo(each.url || source, `[${each.description || each.type.replace("gifv", "video") || "image"}]`),
    ),
    quoted && !status.content.includes(quoted) && linkTo(quoted, quoted),
    poll && linkTo(source, `[${poll.options.map(({ title }) => title).join(" / ")}]`),
  ].filter(Boolean);
  return {
    source,
    author: account.display_name.replace(/:\w+:/g, "").trim() || `@${account.acct || account.username}`,
    url: account.url,
    date: created_at,
    depth,
    html: html.join("") || linkTo(source, `[${[...names].join(" ") || "…"}]`),
    warning: spoiler_text ? tidy(spoiler_text).trim() || "…" : undefined,
  };
}

const count = v.nullish(v.number());
const instanceSchema = v.object({
  configuration: v.nullish(
    v.object({ statuses: v.nullish(v.object({ max_characters: count, characters_reserved_per_url: count })) }),
  ),
  max_toot_chars: count,
});

const SCOPES =
  "Make a token with the scopes write:statuses, read:statuses and read:accounts, under Preferences → Development.";

/** It knows no regions, but for those of Chinese. */
function languageOf(tag: string): string {
  const { language, region = "" } = new Intl.Locale(tag).maximize();
  return tag !== language && language === "zh" && /^(CN|HK|TW)$/.test(region) ? `zh-${region}` : language;
}

function openAccount(profile: URL, token: string, timeout: number): Account {
  const api = `${profile.origin}/api`;
  const name = /[^/@]+(?=\/?$)/.exec(profile.pathname)?.[0] ?? "";
  const isAbout = (thrown: unknown, ...statuses: number[]): boolean =>
    thrown instanceof Refusal && statuses.includes(thrown.status);

  /** A token that may only write is refused for reading, so it is shown only to a server that tells strangers nothing. */
  async function read<T>(path: string, schema: v.GenericSchema<unknown, T>): Promise<T> {
    try {
      return await ask(api + path, schema, { timeout });
    } catch (thrown) {
      if (!token || !isAbout(thrown, 401, 403, 422)) throw thrown;
      return ask(api + path, schema, signed(token, { timeout })).catch((again) => {
        if (!isAbout(again, 401, 403)) throw again;
        return fail(
          "network",
          "This server needs a login to say what you have posted, and refuses the token for that.",
          { hint: SCOPES },
        );
      });
    }
  }

  const limits = once(async () => {
    const { configuration, max_toot_chars } = await read("/v2/instance", instanceSchema).catch((thrown) => {
      if (isAbout(thrown, 404)) return read("/v1/instance", instanceSchema);
      throw thrown;
    });
    const { max_characters, characters_reserved_per_url } = configuration?.statuses ?? {};
    return { most: max_characters ?? max_toot_chars ?? 500, perAddress: characters_reserved_per_url ?? 23 };
  });

  /** Posts under another name would not be found again, and so be sent twice. A token that may not read cannot be asked. */
  const checkToken = once(async () => {
    const owner = await ask(
      `${api}/v1/accounts/verify_credentials`,
      v.object({ username: text }),
      signed(token, { timeout }),
    ).catch((thrown) => {
      if (isAbout(thrown, 401)) fail("network", `${profile.host} does not know the token.`, { hint: SCOPES });
      if (!isAbout(thrown, 403, 404)) throw thrown;
    });
    if (owner && owner.username.toLowerCase() !== name.toLowerCase())
      fail("settings", `The token is that of @${owner.username}, and \`announce.mastodon\` names @${name}.`, {
        hint: "Change one of the two.",
      });
  });

  async function textOf(message: Message): Promise<string> {
    const { most, perAddress } = await limits();
    const fits = (all: string): boolean => graphemesOf(all.replace(ADDRESS, "x".repeat(perAddress))).length <= most;
    if (message.kind === "note" && fits(message.text)) return message.text;
    const words = message.kind === "title" ? withoutMentions(message.text) : message.text;
    const withLink = (start: string): string => (start.includes(message.url) ? start : `${start}\n\n${message.url}`);
    return withLink(
      fitted(
        { ...message, text: words },
        (start) => fits(withLink(start)),
        `the ${most} characters of ${profile.host}`,
      ),
    );
  }

  return {
    async preview(message) {
      const words = await textOf(message);
      // It makes the card from the first link.
      return { text: words, card: words.match(ADDRESS)?.[0] };
    },
    async *history() {
      const { id } = await read(`/v1/accounts/lookup?acct=${name}`, v.object({ id: v.string() }));
      for (let older = ""; ; ) {
        const path = `/v1/accounts/${encodeURIComponent(id)}/statuses?limit=40&exclude_replies=true&exclude_reblogs=true${older}`;
        const page = await read(path, v.array(statusSchema));
        if (page.length === 0) return;
        yield page
          .filter(({ in_reply_to_id, reblog }) => !in_reply_to_id && !reblog)
          .map((status) => ({
            thread: `${profile.origin}/@${name}/${status.id}`,
            time: Date.parse(status.created_at),
            text: textOfHtml(status.content),
            links: urlsIn(status.content),
          }));
        older = `&max_id=${encodeURIComponent(page.at(-1)?.id ?? "")}`;
      }
    },
    async send(message, _card, key) {
      await checkToken();
      const status = { status: await textOf(message), language: languageOf(message.language), visibility: "public" };
      const options = signed(token, { timeout, headers: { "idempotency-key": key } }, status);
      const { id } = await ask(`${api}/v1/statuses`, v.object({ id: v.string() }), options).catch((thrown) => {
        if (isAbout(thrown, 401, 403))
          fail("network", `${profile.host} ${(thrown as Refusal).message}.`, {
            // Mastodon says "Your login is currently disabled", or that it awaits approval or an e-mail address.
            hint: /login/i.test((thrown as Refusal).reason) ? `Sign in at ${profile.host} to see why.` : SCOPES,
          });
        throw thrown;
      });
      return `${profile.origin}/@${name}/${id}`;
    },
  };
}

export const mastodon: Service = {
  name: "mastodon",
  title: "Mastodon",
  variable: "BLOG_MASTODON_TOKEN",
  accountIn: ({ announce }, token, timeout) =>
    announce?.mastodon ? openAccount(new URL(announce.mastodon), token, timeout) : undefined,

  threadUrl({ origin, pathname }) {
    const id = /^\/(?:(?:web\/|deck\/)?@[^/]+|(?:.*\/)?statuses|notice)\/(\w+)\/?$/.exec(pathname)?.[1];
    return id && `${origin}/api/v1/statuses/${id}/context`;
  },

  repliesIn(answer) {
    const { descendants } = v.parse(v.object({ descendants: v.array(statusSchema) }), answer);
    // An unlisted reply is shown to anyone who opens the thread.
    const shown = new Map(
      descendants.filter(({ visibility }) => /^(public|unlisted)$/.test(visibility)).map((each) => [each.id, each]),
    );
    const answers = new Map<string, Status[]>();
    for (const status of shown.values())
      addTo(answers, shown.has(status.in_reply_to_id) ? status.in_reply_to_id : "", status);
    const below = (id: string, depth: number): RawReply[] =>
      depth >= MOST_DEPTH
        ? []
        : (answers.get(id) ?? []).flatMap((status) => [
            replyOf(status, depth),
            ...below(status.id || "none", depth + 1),
          ]);
    return below("", 0);
  },
};
