import type { Reply } from "../../content/replies.ts";

/** A place where a post can be announced and answered. */
export interface Service {
  /** The address that answers with the thread, if this is the address of one of its posts. */
  threadUrl(post: URL): string | undefined;
  /** The replies that anyone may see, each after the one that it answers. Their HTML is not yet sanitised. */
  repliesIn(answer: unknown, post: URL): Reply[];
}

// Deeper replies are left out.
export const MOST_DEPTH = 20;
