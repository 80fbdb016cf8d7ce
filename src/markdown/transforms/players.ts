import { posix } from "node:path";
import { decodePath, splitUrl } from "../../base/paths.ts";
import { eachElement, element, text } from "../tree.ts";
import type { Transform } from "./transform.ts";

const VIDEO = /\.(mp4|m4v|webm|mov|ogv)$/i;
const AUDIO = /\.(mp3|m4a|aac|wav|flac|og[ga]|opus)$/i;

/** `![A clip](clip.mp4)` is a player. A feed reader that drops it still shows the link inside. */
export const makePlayers: Transform = (tree) =>
  eachElement(tree, /^img$/, (node) => {
    const { src, alt, title } = node.properties;
    const [path] = splitUrl(String(src ?? ""));
    if (!VIDEO.test(path) && !AUDIO.test(path)) return;
    const name = String(alt || decodePath(posix.basename(path)));
    node.tagName = VIDEO.test(path) ? "video" : "audio";
    node.properties = { src, title, controls: true, preload: "metadata", ariaLabel: name };
    node.children = [element("a", { href: src }, [text(name)])];
  });
