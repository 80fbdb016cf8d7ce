import { posix } from "node:path";
import type { FrontMatter } from "../../content/front-matter.ts";
import { moved, type Source } from "../source.ts";
import { RST_ANCHORS, splitRst } from "../syntax/pandoc.ts";
import { generator } from "./folder.ts";
import { dashedWords } from "./patterns.ts";
import { readAssignments } from "./python.ts";
import { holdBack, matterOf, type Placed, type Reading, readDocuments, withoutExtension } from "./reading.ts";
import { textAt } from "./values.ts";

const MORE = "TINKERERMORE";

/** What it knows of a post stands in directives at the end. */
function splitTinkerer(text: string): FrontMatter {
  const { written, body } = splitRst(text);
  const rest = body.replace(
    /^\.\. (author|categories|tags|comments|more)::(.*)$/gm,
    (_, name: string, value: string) => {
      if (!/^(default|none|)$/.test(value.trim())) written[name] = value.trim();
      return name === "more" ? `\n${MORE}\n` : "";
    },
  );
  return matterOf(written, rest);
}

function readTinkerer(source: Source): Reading {
  const { settings } = readAssignments(source.read("conf.py"));
  const master = source.has("master.rst") ? source.read("master.rst") : "";
  const listed = new Set(master.split(/\s+/));
  const files = source.files.filter(
    (file) => file.endsWith(".rst") && file !== "master.rst" && !/^(_|blog\/)/.test(file),
  );
  const documents = readDocuments(source, files, splitTinkerer).map((document): Placed => {
    const name = withoutExtension(document.file);
    const date = /^\d{4}\/\d\d\/\d\d(?=\/)/.exec(name)?.[0].replaceAll("/", "-");
    const isDraft = name.startsWith("drafts/");
    if (isDraft) holdBack(document, "Tinkerer");
    // Sphinx writes its page all the same.
    else if (date && !listed.has(name)) document.fields.unlisted = true;
    return {
      ...document,
      kind: date || isDraft ? "post" : "page",
      name: date ? `${date}-${posix.basename(name)}` : name,
      date,
      path: isDraft ? undefined : `/${name}.html`,
    };
  });

  return {
    settings: {
      title: textAt(settings, "project"),
      description: textAt(settings, "description") ?? textAt(settings, "tagline"),
      author: textAt(settings, "author"),
      url: textAt(settings, "website") ?? source.home,
      language: textAt(settings, "language"),
      permalink: "/:year/:month/:day/:slug.html",
      markdown: { definitionLists: true, smartPunctuation: true },
      feed: { aliases: ["/rss.html"] },
      redirects: { "/archive.html": "/archive/" },
    },
    documents,
    copies: [...moved(source.files, "_static", "static/_static"), ...moved(source.files, "_copy", "static")],
    termAddresses: (taxonomy, name) => ({ page: `/${taxonomy}/${dashedWords(name).replaceAll("-", "_")}.html` }),
    anchors: RST_ANCHORS,
    followsFiles: true,
    isAccountedFor: (file) => /^(blog\/|conf\.py$|master\.rst$|index\.html$)/.test(file),
    convert: ({ body }) => body.replace(MORE, "<!--more-->"),
  };
}

export const tinkerer = generator(
  "Tinkerer",
  (source) => source.has("conf.py") && source.read("conf.py").includes("tinkerer"),
  readTinkerer,
);
