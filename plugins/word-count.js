/**
 * Puts the length of a post into its footer.
 * @type {import("plainblog").Plugin<{ text: string }>}
 */
export default {
  transformPage(html, { options }) {
    const words = /"wordCount":(\d+)/.exec(html)?.[1];
    return words && html.replace("</footer>", `<span>${options.text.replace("{n}", words)}</span></footer>`);
  },
};
