import { outsideCode } from "../../markup.ts";

/** A paragraph whose lines all have a bar. */
const ROWS = /(?<=^|\n\n)(?:(?! {4}| {0,3}(?:[\t>#<]|[-*+] |\d+\. ))(?=.*(?<!\\)\|).+(?:\n|$(?![\s\S]))){2,}(?=\n|$)/g;
const RULE = /^[|+ :]*-[-|+ :]*$/;

const cellCount = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/).length;

/** kramdown's tables need no head, and the rule under one may have any number of cells. */
export const withTableHeads = (markdown: string): string =>
  outsideCode(markdown, (prose) =>
    prose.replace(ROWS, (table) => {
      const [first = "", second = "", ...rest] = table.split("\n");
      const margin = /^ */.exec(first)?.[0];
      const row = (cell: string): string => `${margin}|${`${cell}|`.repeat(cellCount(first))}`;
      if (/\$/.test(table) && !RULE.test(second)) return table;
      if (!RULE.test(second)) return `${row(" ")}\n${row("-")}\n${table}`;
      return cellCount(second) === cellCount(first) ? table : [first, row("-"), ...rest].join("\n");
    }),
  );
