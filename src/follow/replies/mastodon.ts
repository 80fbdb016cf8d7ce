// GET /api/v1/statuses/:id/context, which needs no account for a public post.
import * as v from "valibot";
import { escapeHtml } from "../../base/html.ts";
import { addTo } from "../../base/values.ts";
import type { Reply } from "../../content/replies.ts";
import { MOST_DEPTH, type Service } from "./service.ts";

const text = v.nullish(v.string(), "");

const statusSchema = v.object({
  id: v.string(),
  in_reply_to_id: text,
  url: text,
  uri: text,
  created_at: text,
  visibility: text,
  spoiler_text: text,
  content: text,
  account: v.object({ display_name: text, acct: text, username: text, url: text }),
  media_attachments: v.nullish(v.array(v.object({ url: text, description: text })), []),
});

type Status = v.InferOutput<typeof statusSchema>;

function replyOf(
  { url, uri, account, created_at, spoiler_text, content, media_attachments }: Status,
  depth: number,
): Reply {
  const warning = spoiler_text && `<p><strong>${escapeHtml(spoiler_text)}</strong></p>`;
  const media = media_attachments.map(
    (each) => `<p><img src="${escapeHtml(each.url)}" alt="${escapeHtml(each.description)}"></p>`,
  );
  return {
    source: url || uri,
    // A :name: stands for a picture on their server.
    author: account.display_name.replace(/:\w+:/g, "").trim() || `@${account.acct || account.username}`,
    url: account.url,
    date: created_at,
    depth,
    html: warning + content + media.join(""),
  };
}

export const mastodon: Service = {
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
    const below = (id: string, depth: number): Reply[] =>
      depth >= MOST_DEPTH
        ? []
        : (answers.get(id) ?? []).flatMap((status) => [
            replyOf(status, depth),
            ...below(status.id || "none", depth + 1),
          ]);
    return below("", 0);
  },
};
