// The parts of nunjucks that its published types leave out.
declare module "nunjucks/src/runtime.js" {
  export class SafeString {
    constructor(html: string);
  }
}

declare module "nunjucks/src/compiler.js" {
  export function compile(source: string, asyncFilters: [], extensions: [], name: string, options: object): string;
}
