import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundledLicences } from "../scripts/licences.js";
import { PROJECT, tempFolder, writeFiles } from "./support/site.ts";

function licencesOf(manifest) {
  const root = tempFolder();
  writeFiles(root, {
    "node_modules/a/package.json": JSON.stringify({ name: "a", ...manifest }),
    "node_modules/a/a.js": "",
  });
  return bundledLicences([join(root, "node_modules/a/a.js")]);
}

test("each bundled library has its terms, and the brotli decoder its Apache notice", () => {
  const entries = readFileSync(join(PROJECT, "dist/LICENSES.txt"), "utf8").split(`\n${"-".repeat(80)}\n`);
  expect(entries.filter((entry) => !/permission|redistribution|public domain|creative commons/i.test(entry))).toEqual(
    [],
  );
  expect(entries.find((entry) => entry.startsWith("brotli "))).toMatch(/Copyright 2013 Google.*TERMS AND CONDITIONS/s);
});

test("a package with no text gets the standard one, and where there is none the build fails", () => {
  expect(licencesOf({ license: "ISC", author: "Its author <a@example.org>" })).toMatch(
    /:\n\nCopyright \(c\) Its author\n\nPermission/,
  );
  expect(() => licencesOf({ license: "Custom", author: "Its author" })).toThrow("was not found");
  expect(() => licencesOf({ license: "MIT" })).toThrow("was not found");
});
