// The site paths that several parts of a site have to agree on.

export const FEED_PATHS = { rss: "/feed.xml", atom: "/atom.xml", json: "/feed.json" };
export type FeedFormat = keyof typeof FEED_PATHS;

export const PODCAST_PATH = "/podcast.xml";

export const LEDGER_PATH = "/.plainblog-ledger.json";

export const SEARCH_FOLDER = "/pagefind/";
