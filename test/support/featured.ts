import { picture } from "./pictures.ts";
import { post } from "./site.ts";

export const FEATURES_ON = "markdown: {shortcodes: true, obsidian: true, embeds: true}\nlanguages: [de]";

/** A few files that use the features whose work is cached apart, for tests that are about something else. */
export const FEATURED = {
  "content/posts/2019-01-01-rich.md": post(
    "series: S\ncover: rich.png",
    '{{< figure rich.png "A" >}}\n\n![[part]] %%B%%',
  ),
  "content/posts/2019-01-01-rich.de.md": post("series: S", "{{< details >}}\n![[rich.png]]\n{{< /details >}}"),
  "content/posts/2019-01-02-part.md": post('title: ""\nseries: S\naliases: [part]', "A note."),
  "content/posts/rich.png": await picture(30, 20).png().toBuffer(),
};
