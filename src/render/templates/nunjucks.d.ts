// The parts of nunjucks that its published types leave out.
declare module "nunjucks/src/runtime.js" {
  export class SafeString {
    constructor(html: string);
  }
  const runtime: { memberLookup: typeof memberLookup; contextOrFrameLookup: typeof contextOrFrameLookup };
  export default runtime;
  export function memberLookup(object: unknown, key: string): unknown;
  export function contextOrFrameLookup(
    context: { getVariables(): Record<string, unknown> },
    frame: { lookup(name: string): unknown },
    name: string,
  ): unknown;
}

declare module "nunjucks/src/compiler.js" {
  export function compile(source: string, asyncFilters: [], extensions: [], name: string, options: object): string;
}
