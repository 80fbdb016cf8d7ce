import type { Root } from "hast";
import type { PostState } from "../post-state.ts";

/** Changes a post's HTML tree, after the user's plugins have. */
export type Transform = (tree: Root, post: PostState) => void | Promise<void>;
