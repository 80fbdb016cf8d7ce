// Servers on loopback that behave as the documents of Mastodon and Bluesky say.
import { createHash } from "node:crypto";
import { jsonToLex, lexicons } from "@atproto/api";
import { listen } from "./http.ts";

export const [TOKEN, PASSWORD] = ["token-s3cret", "pass-s3cret-word"];

/** `answer` gives `[status, json, headers]`, or nothing to hang up. `server.intercept` goes before it. */
export async function jsonServer(answer) {
  const server = { requests: [] };
  server.origin = await listen(async (request, response) => {
    const bytes = Buffer.concat(await request.toArray());
    const url = new URL(request.url, server.origin);
    const body = request.headers["content-type"] === "application/json" ? JSON.parse(bytes) : bytes;
    const asked = {
      method: request.method,
      path: url.pathname,
      query: url.searchParams,
      headers: request.headers,
      body,
    };
    server.requests.push(asked);
    const usual = () => answer(asked, server);
    const result = await (server.intercept ? server.intercept(asked, usual) : usual());
    if (!result) return request.socket.destroy();
    const [status, json, headers] = result;
    response.writeHead(status, headers).end(typeof json === "string" ? json : JSON.stringify(json));
  });
  return server;
}

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const graphemes = (text) => [...new Intl.Segmenter().segment(text)].length;

/** Its token may only write. It forgets an `Idempotency-Key` at once, as it does after an hour. */
export async function mastodonServer(most = 500) {
  const statuses = [];
  const add = (text, more) => {
    const linked = escaped(text).replace(/https?:\/\/\S+/g, '<a href="$&"><span class="invisible">$&</span></a>');
    const content = linked
      .split("\n\n")
      .map((paragraph) => `<p>${paragraph}</p>`)
      .join("");
    statuses.unshift({
      id: `${statuses.length + 1}`,
      text,
      content,
      created_at: new Date().toISOString(),
      account: {},
      ...more,
    });
    return statuses[0];
  };
  const server = await jsonServer(({ method, path, query, headers, body }, { descendants = [] }) => {
    if (method === "GET" && headers.authorization)
      return [403, { error: "This action is outside the authorized scopes" }];
    if (path === "/api/v2/instance")
      return [200, { configuration: { statuses: { max_characters: most, characters_reserved_per_url: 23 } } }];
    if (path === "/api/v1/accounts/lookup" && query.get("acct") === "me") return [200, { id: "7" }];
    if (path === "/api/v1/accounts/7/statuses")
      return [
        200,
        statuses
          .filter(({ id }) => Number(id) < Number(query.get("max_id") ?? 1e9))
          .slice(0, Math.min(40, query.get("limit") ?? 20)),
      ];
    if (path.endsWith("/context")) return [200, { descendants }];
    if (method !== "POST" || path !== "/api/v1/statuses") return [404, { error: "Not Found" }];
    if (headers.authorization !== `Bearer ${TOKEN}`)
      return [401, { error: `The access token is invalid: ${headers.authorization}` }];
    if (graphemes(body.status.replace(/https?:\/\/\S+/g, "x".repeat(23))) > most)
      return [422, { error: "Text character limit exceeded" }];
    return [200, add(body.status, { language: body.language })];
  });
  return Object.assign(server, { statuses, add });
}

const DID = "did:plc:abcdefghijklmnopqrstuvwx";
export const FRIEND = "did:plc:bbcdefghijklmnopqrstuvwx";
const CID = "bafkreibme22gw2h7y2h7tg2fhqotaqjucnbc24deqo72b6mkl2egezxhvy";
const TID = /^[2-7a-j][2-7a-z]{12}$/;

/** Holds each request and record to the real lexicons. */
export async function blueskyServer() {
  const records = new Map();
  const uriOf = (key) => `at://${DID}/app.bsky.feed.post/${key}`;
  const jwt = createHash("sha1").update(PASSWORD).digest("hex");
  function put(body) {
    lexicons.assertValidRecord("app.bsky.feed.post", jsonToLex(body.record));
    if (!TID.test(body.rkey)) throw new Error("The key is no TID");
    if (records.has(body.rkey) && body.swapRecord === null) return [400, { error: "InvalidSwap" }];
    records.set(body.rkey, body.record);
    return [200, { uri: uriOf(body.rkey), cid: CID }];
  }
  const server = await jsonServer(({ path, query, headers, body }, { replies }) => {
    const name = path.slice("/xrpc/".length);
    if (name === "app.bsky.feed.getPostThread")
      return [200, { thread: { post: { uri: query.get("uri"), author: {}, record: {} }, replies } }];
    if (name === "com.atproto.repo.listRecords") {
      if (query.get("repo") !== "me.example") return [400, { error: "InvalidRequest", message: "Could not find repo" }];
      const keys = [...records.keys()]
        .sort()
        .reverse()
        .filter((key) => key < (query.get("cursor") ?? "~"))
        .slice(0, query.get("limit"));
      return [
        200,
        { records: keys.map((key) => ({ uri: uriOf(key), cid: CID, value: records.get(key) })), cursor: keys.at(-1) },
      ];
    }
    if (name === "com.atproto.identity.resolveHandle")
      return query.get("handle") === "friend.example.com" ? [200, { did: FRIEND }] : [400, { error: "InvalidRequest" }];
    try {
      if (!Buffer.isBuffer(body)) lexicons.assertValidXrpcInput(name, body);
      if (name === "com.atproto.server.createSession")
        return body.password === PASSWORD
          ? [200, { accessJwt: jwt, did: DID }]
          : [401, { error: "AuthenticationRequired", message: "Invalid identifier or password" }];
      if (headers.authorization !== `Bearer ${jwt}`) return [401, { error: "AuthMissing" }];
      if (name === "com.atproto.repo.putRecord") return put(body);
      if (body.length > 1_000_000) return [400, { error: "BlobTooLarge" }];
      return [
        200,
        { blob: { $type: "blob", ref: { $link: CID }, mimeType: headers["content-type"], size: body.length } },
      ];
    } catch (thrown) {
      return [400, { error: "InvalidRequest", message: thrown.message }];
    }
  });
  return Object.assign(server, { records, posts: () => [...records.values()] });
}
