import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { refractor } from "refractor/all";
import { expect, test } from "vitest";
import { grammarPrinter, printTokens } from "../src/markdown/tokens.ts";
import { PROJECT } from "./support/site.ts";

const SAMPLES = [
  ...[
    "src/markdown/tokens.ts",
    ".ci/check-install",
    "templates/base.njk",
    "static/theme.css",
    "blog.yaml",
    "README.md",
  ].map((file) => readFileSync(join(PROJECT, file), "utf8").slice(0, 1500)),
  '#[derive(Debug)]\nfn main<\'a>(x: &\'a u8) { let é = |a| a::b!(0x1F, "s\\"", 1.5e3); } /* c */ // d\n',
  "def f(x):\n\treturn f'{x!r}' # c\nSELECT * FROM t WHERE a <> 'b';\n[table]\nkey = 2020-01-01\n$ ls -l\n+a\n-b\n",
  "",
];

test("every grammar gives the HTML that Prism's own tokens give", () => {
  const names = readdirSync(join(PROJECT, "node_modules/refractor/lang")).flatMap(
    (file) => /^.*(?=\.js$)/.exec(file) ?? [],
  );
  const grammars = names.filter((name) => refractor.languages[name]);
  expect(grammars.length).toBeGreaterThan(280);
  for (const name of grammars) {
    const grammar = refractor.languages[name];
    const print = grammarPrinter(grammar, refractor.tokenize);
    for (const code of SAMPLES) expect(print(code), name).toBe(printTokens(refractor.tokenize(code, grammar)));
  }
});
