// The parts of nunjucks that its published types leave out.
declare module "nunjucks/src/runtime.js" {
  export class SafeString {
    constructor(html: string);
    val: string;
  }
  const runtime: object;
  export default runtime;
}

declare module "nunjucks/src/lib.js" {
  function escapeText(text: string): string;

  export { escapeText as escape };
}

declare module "nunjucks/src/compiler.js" {
  export function compile(source: string, asyncFilters: [], extensions: [], name: string, options: object): string;
}
