import type { Config } from "../../config/config.ts";
import type { Reply } from "../../content/replies.ts";

/** A reply as a service gives it. Its HTML is not yet sanitised. */
export interface RawReply extends Reply {
  /** It is folded under these words. */
  warning?: string;
  /** The service hides it from strangers. */
  isWithheld?: boolean;
}

/** What is said of a post. */
export interface Message {
  time: number;
  language: string;
  url: string;
  text: string;
  /** `asItIs` is the writer's own text, and is never cut. A `note` that fits needs no link. A `title` notifies nobody. */
  kind: "asItIs" | "title" | "note" | "noteWithLink";
}

export interface Card {
  title: string;
  description: string;
  /** Its picture as a JPEG of at most this many bytes. */
  picture(mostBytes: number): Promise<Buffer | undefined>;
}

export interface Preview {
  text: string;
  /** The address of the page whose card stands under it. */
  card?: string;
}

/** One of the account's own posts. */
export interface Said {
  thread: string;
  time: number;
  text: string;
  links: string[];
}

/** The writer's account on a service. */
export interface Account {
  /** What `send` would post. */
  preview(message: Message): Promise<Preview>;
  /** Its posts, a page at a time and the newest first, without replies and reposts. It needs no secret. */
  history(): AsyncIterable<Said[]>;
  /** Returns the address of the thread. A second post with the same `key` is dropped. */
  send(message: Message, card: Card, key: string): Promise<string>;
}

/** A place where a post can be announced and answered. */
export interface Service {
  name: "mastodon" | "bluesky";
  title: string;
  /** The environment variable that holds its secret. */
  variable: string;
  /** Undefined if the blog has none there. */
  accountIn(config: Config, secret: string, timeout: number): Account | undefined;
  /** The address that answers with the thread, if this is the address of one of its posts. */
  threadUrl(post: URL): string | undefined;
  /** The replies, each after the one that it answers. */
  repliesIn(answer: unknown, post: URL): RawReply[];
}

// Deeper replies are left out.
export const MOST_DEPTH = 20;
