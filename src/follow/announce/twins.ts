// A post with no `id` that has got a new file, title and text at once looks like a new one. So does a new one.
import { type Diagnostic, warning } from "../../base/diagnostics.ts";
import type { Announced } from "../../content/announced.ts";
import { DAY } from "../../content/dates.ts";
import type { Said } from "../services/service.ts";
import { SLACK } from "./earlier.ts";
import type { Candidate } from "./posts.ts";

/**
 * The warning that holds a post back, if one of its day or with its text was announced and is gone. `strays` are the
 * service's records that fit no post, and `orphans` what the account has said of pages that are gone, each with its link.
 */
export function doubtAbout(
  { post, record, html }: Candidate,
  strays: Announced[],
  orphans: Map<Said, string>,
): Diagnostic | undefined {
  const twin = strays.find(
    ({ id, time = 0, text }) =>
      !(id && record.id) && (Math.abs(time - post.date.time) < DAY || (!!text && text === record.text && html !== "")),
  );
  const [, link] = [...orphans].find(([{ time }]) => time > post.date.time - SLACK) ?? [];
  const path = twin?.paths[0] ?? link;
  if (!path) return undefined;
  const name = twin ? `"${twin.title}" (${twin.source})` : link;
  return warning("held-back", `This may be ${name} under a new name. That was announced, so this was not.`, {
    file: post.source,
    hint: `If it is, add ${twin ? path : "that path"} to its \`aliases\`. If it is another post, run \`blog announce ${post.source}\`.`,
  });
}
