// From the address of a video on YouTube or Vimeo to that of its player.

export interface Player {
  service: "YouTube" | "Vimeo";
  /** Where a reader can watch it. */
  page: string;
  /** For an iframe. */
  frame: string;
}

type Options = Record<string, string | undefined>;

const YOUTUBE_ID = /^(?:youtu\.be|youtube(?:-nocookie)?\.com\/(?:shorts|live|embed|v))\/([\w-]+)\/?$/;
const VIMEO_ID = /^(?:player\.)?vimeo\.com\/(?:video\/|channels\/[\w-]+\/)?(\d+)(?:\/([\da-f]+))?\/?$/;

function secondsIn(written = ""): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(written) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

const isOn = (value?: string): 1 | undefined => (value === "true" || value === "1" ? 1 : undefined);

function withQuery(address: string, values: Record<string, string | number | undefined>): string {
  const query = new URLSearchParams(
    Object.entries(values).flatMap(([key, value]) => (value ? [[key, String(value)] as [string, string]] : [])),
  );
  return query.size > 0 ? `${address}?${query}` : address;
}

function onYouTube(id: string | undefined, options: Options): Player | undefined {
  const { list, controls } = options;
  const video = id === "videoseries" ? undefined : id;
  if (video ? !/^[\w-]+$/.test(video) : !list) return undefined;
  const start = secondsIn(options.start ?? options.t);
  const loop = isOn(options.loop);
  return {
    service: "YouTube",
    page: withQuery(`https://www.youtube.com/${video ? "watch" : "playlist"}`, { v: video, list, t: start }),
    frame: withQuery(`https://www.youtube-nocookie.com/embed/${video ?? "videoseries"}`, {
      autoplay: isOn(options.playsAtOnce),
      list,
      start,
      end: secondsIn(options.end),
      mute: isOn(options.mute),
      controls: controls && !isOn(controls) ? "0" : undefined,
      loop,
      // One video loops only as a list of itself.
      playlist: loop && video,
    }),
  };
}

/** `given` are options by Hugo's names. With `playsAtOnce`, it is for a frame that a click has asked for. */
export function playerFor(address: string, given: Options = {}): Player | undefined {
  if (!URL.canParse(address)) return undefined;
  const { hostname, pathname, searchParams, hash } = new URL(address);
  const place = hostname.replace(/^(www|m)\./, "") + pathname;
  const options = { ...Object.fromEntries(searchParams), ...given };
  if (/^youtube\.com\/(watch|playlist)$/.test(place)) return onYouTube(options.v, options);
  if (YOUTUBE_ID.test(place)) return onYouTube(YOUTUBE_ID.exec(place)?.[1], options);
  const [, id, key = options.h] = VIMEO_ID.exec(place) ?? [];
  if (!id) return undefined;
  return {
    service: "Vimeo",
    page: `https://vimeo.com/${id}${key ? `/${encodeURIComponent(key)}` : ""}${hash}`,
    frame:
      withQuery(`https://player.vimeo.com/video/${id}`, { autoplay: isOn(options.playsAtOnce), dnt: 1, h: key }) + hash,
  };
}

/** A shortcode is given an id, perhaps with a query, or a whole address. */
export function playerOf(service: Player["service"], written: string, given: Options): Player | undefined {
  const home = service === "YouTube" ? "https://youtu.be/" : "https://vimeo.com/";
  const address = /^[\w.-]+\.(com|be)\//.test(written) ? `https://${written}` : written;
  return playerFor(URL.canParse(address) ? address : home + address.replace(/^([^?]*?)&/, "$1?"), {
    ...given,
    playsAtOnce: "true",
  });
}
