// Names and icons for the addresses under `author.links`.
import {
  siBluesky,
  siCodeberg,
  siFacebook,
  siFlickr,
  siGithub,
  siGitlab,
  siInstagram,
  siMastodon,
  siOrcid,
  siPixelfed,
  siReddit,
  siSourcehut,
  siStackoverflow,
  siThreads,
  siX,
  siYoutube,
} from "simple-icons";
import { hostOf } from "../../base/paths.ts";

interface Icon {
  title: string;
  /** On a square of 24. */
  path: string;
}

const MAIL = "M1 4h22v16H1zm2 3.3V18h18V7.3l-9 7zM4.6 6l7.4 5.8L19.4 6z";
const ELSEWHERE = "M13 2h9v9h-2V5.4l-9.3 9.3-1.4-1.4L18.6 4H13zM2 6h8v2H4v12h12v-6h2v8H2z";
const LINKEDIN = "M1 8h5v15H1zM1 1h5v5H1zm8 7h5v2c1-2 9-5 9 4v9h-5v-8c0-4-4-4-4 0v8H9z";

/** The first whose pattern fits the host and path. Mastodon runs on any host, so it is known by its path. */
const SITES: [RegExp, Icon][] = [
  [/^github\.com\//, siGithub],
  [/^gitlab\./, siGitlab],
  [/^codeberg\.org\//, siCodeberg],
  [/^(\w+\.)?sr\.ht\//, siSourcehut],
  [/^bsky\.app\//, siBluesky],
  [/^(x|twitter)\.com\//, siX],
  [/^instagram\.com\//, siInstagram],
  [/^threads\.(net|com)\//, siThreads],
  [/^youtube\.com\//, siYoutube],
  [/^flickr\.com\//, siFlickr],
  [/^pixelfed\./, siPixelfed],
  [/^facebook\.com\//, siFacebook],
  [/^reddit\.com\//, siReddit],
  [/^stackoverflow\.com\//, siStackoverflow],
  [/^orcid\.org\//, siOrcid],
  [/^(\w+\.)?linkedin\.com\//, { title: "LinkedIn", path: LINKEDIN }],
  [/^(?!(medium|tiktok|substack|unsplash)\.com\/)[^/]+\/@[^/]+\/?$/, siMastodon],
];

export function profileOf(url: string): { title: string; icon: string } {
  const host = hostOf(url);
  const known = host ? SITES.find(([pattern]) => pattern.test(host + new URL(url).pathname))?.[1] : undefined;
  const { title, path } = known ?? {
    title: host || url.replace(/^\w+:/, ""),
    path: url.startsWith("mailto:") ? MAIL : ELSEWHERE,
  };
  return {
    title,
    icon: `<svg viewBox="0 0 24 24" width="16" height="16" fill="currentColor" fill-rule="evenodd" aria-hidden="true"><path d="${path}"/></svg>`,
  };
}
