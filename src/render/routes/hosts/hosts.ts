import type { Config } from "../../../config/config.ts";
import { cloudflare, cloudflareWorkers } from "./cloudflare.ts";
import { github } from "./github.ts";
import type { Host } from "./host.ts";
import { netlify } from "./netlify.ts";
import { vercel } from "./vercel.ts";

export const HOSTS: Record<NonNullable<Config["host"]>, Host> = {
  github,
  netlify,
  cloudflare,
  "cloudflare-workers": cloudflareWorkers,
  vercel,
};

export const hostFor = ({ host }: Config): Host | undefined => host && HOSTS[host];
