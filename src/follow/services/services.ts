import type { Config } from "../../config/config.ts";
import { bluesky } from "./bluesky.ts";
import { mastodon } from "./mastodon.ts";
import type { Service } from "./service.ts";

export const SERVICES = [mastodon, bluesky];

export const serviceOf = (thread: string): Service | undefined =>
  SERVICES.find((service) => service.threadUrl(new URL(thread)));

export const isAnnouncing = ({ announce }: Config): boolean => Object.values(announce ?? {}).some(Boolean);
