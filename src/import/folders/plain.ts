// A folder of Markdown that no known generator made.
import { posix } from "node:path";
import { decodePath, encodePath, splitUrl } from "../../base/paths.ts";
import { mapTargets } from "../markup.ts";
import { safeName } from "../placement.ts";
import { moved, type Source } from "../source.ts";
import { PANDOC_FILE, splitRst } from "../syntax/pandoc.ts";
import { generator } from "./folder.ts";
import {
  firstDate,
  matterOf,
  type Placed,
  type Reading,
  readDocuments,
  rooted,
  splitLeniently,
  withoutExtension,
} from "./reading.ts";
import { textAt } from "./values.ts";

const isText = (file: string): boolean =>
  (/\.(md|markdown)$/i.test(file) || PANDOC_FILE.test(file)) &&
  !/^(README|LICEN[CS]E|CHANGELOG|CONTRIBUTING)\./i.test(file);

function readPlain(source: Source): Reading {
  source.note(
    "",
    "No generator's settings were found, so the old addresses are not known. If it was online, import with --against its sitemap or feed.",
  );
  const documents = readDocuments(source, source.files.filter(isText), (text, file) => {
    const { written, body } = splitRst(text);
    return /\.re?st$/i.test(file) ? matterOf(written, body) : splitLeniently(text);
  }).map((document): Placed => {
    const { file, fields, matter, notes } = document;
    const name = withoutExtension(file).replace(/^(content\/)?(_?posts\/)?/, "");
    const inPath = /\d{4}[-/]\d\d[-/]\d\d/.exec(file)?.[0].replaceAll("/", "-");
    const { date } = firstDate([fields.date, fields.publishDate, textAt(matter, "created"), inPath], notes);
    fields.draft ||= /(^|\/)(_(?!posts\/)|drafts?\/|private\/)/i.test(file) || undefined;
    const bundle = /\/index$/i.test(name) ? posix.dirname(file) : undefined;
    return {
      ...document,
      kind: "post",
      name,
      date,
      bundle,
      path: fields.permalink && rooted(fields.permalink),
      added: { slug: fields.slug },
    };
  });
  const linkTo = (from: Placed, target: string): string => {
    const [name, anchor] = splitUrl(target);
    const other = documents.find(({ file }) => file === posix.join(posix.dirname(from.file), decodePath(name)));
    return other && !other.path
      ? `${encodePath(posix.relative(posix.dirname(safeName(from.name)), safeName(other.name)))}.md${anchor}`
      : target;
  };
  return {
    settings: { url: source.home },
    documents,
    copies: moved(
      source.files.filter((file) => !isText(file)),
      "static",
      "static",
    ),
    followsFiles: true,
    isAccountedFor: () => false,
    convert: (document) => mapTargets(document.body, (target) => linkTo(document, target)),
  };
}

export const plain = generator("Markdown", ({ files }) => files.some(isText), readPlain, "a folder of Markdown");
