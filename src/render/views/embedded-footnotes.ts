// The footnotes of an embedded note stand under that note, and have letters, so that none is taken for one of the post's.

const MARK = /<a href="#(fn-[^"]*)"[^>]*data-footnote-ref[^>]*>[^<]*<\/a>/g;
const SECTION = /<section data-footnotes[\s\S]*<\/section>/;
const BACK_LINK = / ?<a [^>]*data-footnote-backref[^>]*>.*?<\/a>/g;
const PLACEHOLDER = / data-embedded-(mark|note)="(\w+)"/g;

/** a to z, then aa, as a browser counts a list. */
const lettersFor = (count: number): string =>
  (count > 26 ? lettersFor(Math.floor((count - 1) / 26)) : "") + String.fromCharCode(97 + ((count - 1) % 26));

/** Takes parsed HTML. `counter` is the page's, and `partOf` gives a footnote's item in a list of its own. */
export function withFootnotes(
  html: string,
  partOf: (id: string) => string | undefined,
  counter: { footnotes: number },
): string {
  if (!html.includes("data-footnote-ref")) return html;
  const first = counter.footnotes + 1;
  const letters = new Map<string, string>();
  const lettered = (text: string): string =>
    text.replace(MARK, (_, id: string) => {
      if (!letters.has(id)) letters.set(id, lettersFor(++counter.footnotes));
      return `<a data-footnote-ref data-embedded-mark="${letters.get(id)}">${letters.get(id)}</a>`;
    });
  const text = lettered(html.replace(SECTION, ""));
  let items = "";
  // A footnote may have marks too, and a map goes on to what is added meanwhile.
  for (const [id, letter] of letters) {
    const inside = (partOf(id) ?? "").replace(/^<ul><li[^>]*>|<\/li><\/ul>$/g, "").replace(BACK_LINK, "");
    items += `<li data-embedded-note="${letter}">${lettered(inside)}</li>`;
  }
  return `${text}<ol class="footnotes" type="a" start="${first}">${items}</ol>`;
}

/** The last step, when nothing will take an id away or make a link absolute. A page of many posts can have no ids. */
export function linkFootnotes(html: string, hasIds: boolean): string {
  if (!html.includes(" data-embedded-")) return html;
  return html.replace(PLACEHOLDER, (_, role, letter) =>
    hasIds ? ` ${role === "note" ? 'id="' : 'href="#'}fn-embedded-${letter}"` : "",
  );
}
