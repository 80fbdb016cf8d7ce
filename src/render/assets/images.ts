import { availableParallelism } from "node:os";
import { posix } from "node:path";
import { advice, explain, warning } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import { attributesOf, escapeHtml } from "../../base/html.ts";
import type { Progress } from "../../base/progress.ts";
import { memoize, once } from "../../base/values.ts";
import type { Cache } from "../../cache/cache.ts";
import type { Table } from "../../cache/table.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import type { Picture } from "../../media/pictures.ts";
import { linksOf } from "../../site/links.ts";
import type { Target } from "../../site/resolver.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { type Context, hrefOf } from "../context.ts";
import { ask } from "../questions.ts";
import { type Route, storedRoute } from "../route.ts";
import { erasedRoute, placeTest } from "./places.ts";

export interface Images {
  /** The smaller copies, given the paths that the entries with shortcodes or embeds turn out to link to. */
  routesFor(linked: Set<string>): Route[];
  /** The files of static/ that hold a place, and that only a finished page can show to be in use. */
  unlinked: string[];
  /** Publishes a source file. A photo or video loses its location, unless it is in static/ and nothing names it. */
  copyRoute(path: string, file: string): Route;
  /** Adds to an `img` tag the size of its file and, unless it is for a feed, the smaller copies. */
  dress(tag: string, target: Target | undefined, isForFeed: boolean, sizes?: string): string;
  copiesOf(target: Target): Route[];
  /** Why a picture cannot be used, if it cannot. */
  problemOf(file: string): string | undefined;
  /** Changes whenever the result of `dress` would. */
  digest(file: string): string;
}

interface Copy {
  width: number;
  route: Route;
}

const DECODABLE = /\.(jpe?g|jfif|png|apng|webp|avif|gif|tiff?)$/i;
const LARGEST_WEBP_SIDE = 16_383;

const loadPictures = once(() => import("../../media/pictures.ts"));

const picturesIn = (cache: Cache): Table<Picture | string> => cache.table("pictures");

/** Looks once at each picture, and remembers what it saw by the file's hash. */
async function inspectAll(
  context: Context,
  files: string[],
  progress?: Progress,
): Promise<Map<string, Picture | string>> {
  const { cache, sources, diagnostics } = context;
  const table = picturesIn(cache);
  const pictures = new Map<string, Picture | string>();
  await eachAtOnce(files, availableParallelism(), async (file) => {
    try {
      const id = sources.hashOf(file);
      if (!table.rows.has(id)) table.set(id, await (await loadPictures()).inspect(sources.read(file)));
      pictures.set(file, table.rows.get(id) as Picture | string);
    } catch (thrown) {
      diagnostics.push(...explain(thrown, file));
    }
    progress?.("Reading images", pictures.size, files.length);
  });
  // Also those that a template has named, which only its pages know.
  const present = sources.knownHashes();
  table.keep((id) => present.has(id));
  return pictures;
}

export async function createImages(context: Context, progress?: Progress): Promise<Images> {
  const { config, links, sources, cache, diagnostics } = context;
  const settings = config.images;
  const fitted = links.avatar?.file ? [links.avatar] : [];
  const perhapsFitted: Target[] = [];
  const ofPosts = new Set([...[...links.attachments, ...fitted].map(({ file }) => file ?? ""), ...links.ofSnippets]);
  for (const [entry, targets] of links.targets) {
    for (const [index, { url, image }] of linksOf(entry, config).entries()) {
      const target = targets.get(url);
      if (!target?.file) continue;
      ofPosts.add(target.file);
      if (image === "markdown") (entry.hasInserts && index < entry.links.length ? perhapsFitted : fitted).push(target);
    }
  }
  const pictures = await inspectAll(
    context,
    settings ? [...ofPosts].filter((file) => DECODABLE.test(file)) : [],
    progress,
  );

  for (const [entry, targets] of links.targets) {
    for (const { url, line, image, isStrict } of linksOf(entry, config)) {
      const problem = image && pictures.get(targets.get(url)?.file ?? "");
      if (typeof problem !== "string") continue;
      const details = {
        file: entry.source,
        line,
        hint: "Save the picture again as JPEG, PNG or WebP. If Git LFS keeps it, run `git lfs pull`.",
      };
      diagnostics.push(
        (isStrict ? warning : advice)(
          "unreadable-image",
          `The image ${url} cannot be read, so it is published as it is: ${problem}.`,
          details,
        ),
      );
    }
  }
  /** A template may name a picture that no post does. */
  function inspected(file: string): Picture | string | undefined {
    if (pictures.has(file) || !settings || !DECODABLE.test(file)) return pictures.get(file);
    const [table, id] = [picturesIn(cache), sources.hashOf(file)];
    if (!table.rows.has(id)) table.set(id, ask("picture", sources.read(file)));
    return table.rows.get(id);
  }
  const ifUsable = (found: Picture | string | undefined): Picture | undefined =>
    typeof found === "object" ? found : undefined;
  const pictureOf = (file: string): Picture | undefined => ifUsable(pictures.get(file));

  function encoded(path: string, file: string, recipe: string, make: () => Promise<Buffer>): Route {
    return storedRoute(path, { file }, cache.media, nameHash(sources.hashOf(file) + recipe, 24), make);
  }

  const copiesOfFile = memoize((file: string): Copy[] => {
    const picture = ifUsable(inspected(file));
    if (!settings || !picture || picture.isAnimated) return [];
    const name = slugOfTitle(posix.parse(file).name);
    const widths = [...new Set(settings.widths.map((width) => Math.min(width, picture.width)))];
    // With only its narrow copies, a very tall picture would be blurred. The original is sharp.
    if (Math.max(...widths) * Math.max(1, picture.height / picture.width) > LARGEST_WEBP_SIDE) return [];
    return widths
      .sort((a, b) => a - b)
      .map((width) => {
        const recipe = `${width} ${settings.quality}${picture.hasProfile ? " profile" : ""}`;
        const path = `/images/${name}-${width}.${nameHash(sources.hashOf(file) + recipe, 10)}.webp`;
        const make = async (): Promise<Buffer> =>
          (await loadPictures()).toWebp(sources.read(file), width, settings.quality, picture.hasProfile);
        return { width, route: { ...encoded(path, file, recipe, make), isImmutable: true } };
      });
  });

  // A host is told of each folder of immutable files, and must not hear of a draft's.
  const copiesOf = ({ file = "", folder }: Target): Copy[] =>
    copiesOfFile(file).map(({ width, route }) => ({
      width,
      route: folder ? { ...route, path: folder + route.path.slice(1), isImmutable: false } : route,
    }));

  const { holdsPlace, forgetOthers } = placeTest(context);
  const unlinked = new Set([...sources.statics.values()].filter((file) => !ofPosts.has(file) && holdsPlace(file)));
  const located = new Set([...ofPosts].filter((file) => !pictureOf(file) && holdsPlace(file)));
  forgetOthers();

  return {
    unlinked: [...unlinked],

    routesFor(linked) {
      const isShown = ({ route }: { route: Route }): boolean => linked.has(route.path);
      const copies = [...fitted.flatMap(copiesOf), ...perhapsFitted.flatMap(copiesOf).filter(isShown)];
      return [...new Map(copies.map(({ route }) => [route.path, route])).values()];
    },

    copyRoute(path, file) {
      const copy = sources.copyRoute(path, file);
      const isAttached = file.startsWith("content/");
      const picture = pictureOf(file);
      if (unlinked.has(file)) return { ...erasedRoute(context, path, file), ifUnlinked: copy };
      if (!picture) {
        // A template may have made up the path to it.
        const isLocated = located.has(file) || (isAttached && !ofPosts.has(file) && holdsPlace(file));
        return isLocated ? erasedRoute(context, path, file) : copy;
      }
      // static/ is copied as it is, but for the location.
      if (!picture.hasLocation && !(picture.isTurned && isAttached)) return copy;
      if (picture.isAnimated) return erasedRoute(context, path, file);
      return encoded(path, file, "clean", async () => (await loadPictures()).toClean(sources.read(file)));
    },

    copiesOf: (target) => copiesOf(target).map(({ route }) => route),
    problemOf: (file) => [inspected(file)].find((found) => typeof found === "string"),

    dress(tag, target, isForFeed, sizes) {
      const picture = ifUsable(inspected(target?.file ?? ""));
      if (!target || !picture || !settings) return tag;
      const asked = attributesOf(tag);
      const width = Number(asked.get("width") ?? picture.width);
      const size = `${asked.has("width") ? "" : ` width="${width}"`} height="${Math.round((picture.height * width) / picture.width)}"`;
      const sized = asked.has("height") || !width ? tag : tag.replace(/\s*\/?>$/, `${size}>`);
      // A feed reader keeps its copy of a post for years, and only the original keeps its name when it is retouched.
      const copies = isForFeed ? [] : copiesOf(target);
      if (copies.length === 0) return sized;
      const srcset = copies.map(({ width, route }) => `${hrefOf(config, route.path)} ${width}w`).join(", ");
      return `<picture><source type="image/webp" srcset="${escapeHtml(srcset)}" sizes="${escapeHtml(sizes ?? settings.sizes)}">${sized}</picture>`;
    },

    digest: (file) => (pictures.has(file) ? sources.hashOf(file) + file : ""),
  };
}
