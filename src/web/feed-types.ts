// Other people's feeds, in one shape.

/** Addresses are absolute http(s) ones. Dates are as written. All but `html` is plain text. */
export interface FeedEntry {
  id?: string;
  url?: string;
  /** Its path, where the feed names no host. */
  path?: string;
  title?: string;
  html: string;
  /** What relative addresses in `html` start from. */
  base?: string;
  summary?: string;
  published?: string;
  updated?: string;
  authors: string[];
  tags: string[];
  /** The story elsewhere that the entry is about. */
  link?: string;
  enclosures: string[];
  isDraft?: boolean;
  /** Blogger's feeds also hold comments, pages and settings. */
  kind?: string;
}

export interface ForeignFeed {
  title?: string;
  description?: string;
  language?: string;
  home?: string;
  self?: string;
  /** The page with older entries. */
  next?: string;
  entries: FeedEntry[];
}
