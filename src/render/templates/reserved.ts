// Each release takes new names, which a blog may be using already. Then the blog keeps its meaning, and the theme ours.
// That holds for every name but these, which are those of the first release: no blog is older. Nothing is ever added here.

const names = (list: string, spell = (name: string): string => name): string[] => list.split(" ").map(spell);

/** A file of such a name replaces the theme's. */
export const RESERVED_FILES = new Set([
  ...names("404 archive base blogroll home links month page post search term terms year", (name) => `${name}.njk`),
  ...names(
    "byline calendar comments footer header item line lines links list meta related source toc",
    (name) => `partials/${name}.njk`,
  ),
  ...names("favicon.svg search.js theme.css"),
]);

/** Of a post. A key of such a name is only in its `params`. */
export const RESERVED_FIELDS = new Set([
  ...names("kind id source title slug url permalink date updated tags categories authors author language direction"),
  ...names("image card link via comments draft scheduled unlisted params content summary truncated description"),
  ...names("words minutes hasMath headings toc previous next related backlinks"),
]);

/** A plugin's filter of such a name replaces ours, or Nunjucks' own, in the theme too. */
export const RESERVED_FILTERS = new Set(
  names("url absoluteUrl asset date host fill limit text json jsonLd byYear byMonth calendar dump random"),
);

/** The same for a plugin's global. */
export const RESERVED_GLOBALS = new Set(names("site data labels partial"));
