import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { openSearch, postsOf, titlesFor } from "../support/search.ts";

const { browserTest, openPage } = useBrowser();

/** Each row is what a post has, the queries that find it first, and some that must not find it. */
async function holdTo(rows, settings) {
  const page = await openPage();
  await openSearch(page, postsOf(Object.fromEntries(rows.map(([given], n) => [`§${n}`, given]))), settings);
  const wrong = [];
  for (const [n, [given, finding, missing = []]] of rows.entries()) {
    for (const query of finding)
      if ((await titlesFor(page, query))[0] !== `§${n}`) wrong.push([query, "misses", given]);
    for (const query of missing)
      if ((await titlesFor(page, query)).includes(`§${n}`)) wrong.push([query, "finds", given]);
  }
  expect(wrong).toEqual([]);
}

browserTest("words are found however they are joined", () =>
  holdTo([
    ["Tea—coffee, salt/pepper, red…green", ["coffee", "tea", "pepper", "green"]],
    [
      ["language: fr", "Voici l’alphabet qu'il aime."],
      ["alphabet", "l'alphabet", "il"],
    ],
    ["I write C#.", ["C#", "c♯"], ["c++", "c"]],
    ["Modern C++20 cuts corners.", ["c++"], ["C#"]],
    ["Vitamin C cures colds.", ["c"], ["C#", "C++"]],
    ["Call `read_to_string` on `__init__`.", ["read_to_string", "string", "readtostring", "init", "read_to_s"]],
    ["It runs on Node.js.", ["node.js", "nodejs", "node", "js"]],
    ["Send e-mail to O'Brien.", ["email", "e-mail", "obrien", "o’brien", "brien"]],
    ["An XMLHttpRequest, in utf8.", ["xmlhttprequest", "http", "request", "UTF-8"]],
    ["Release v1.75.0 has 10,000 fixes.", ["1.75", "1.75.0", "10000", "v1.75"], ["75", "1.76"]],
    ["Donau&shy;dampf&shy;schiff 🦀", ["donaudampfschiff", "🦀"]],
    ["The *un*believable **con**structor.", ["unbelievable", "constructor"]],
  ]),
);

browserTest("accents may be left out, and count where they are typed", () =>
  holdTo([
    ["Bjørn in Łódź, Straße der Æsir", ["Bjorn", "lodz", "strasse", "aesir", "BJØRN"]],
    ["A cafe\u0301 in İstanbul'da, ılık", ["café", "cafe", "cafe\u0301", "istanbul", "ILIK"]],
    ["ma", ["ma"]],
    ["má", ["má"]],
    ["Ｆｕｌｌ ｗｉｄｔｈ, ﬁne ﾃﾞｰﾀ", ["full", "fine", "データ", "でーた"]],
    [
      ["language: ru", "Ёлки в лесу"],
      ["елки", "ёлка", "лес"],
    ],
    [
      ["language: el", "Ο δρόμος"],
      ["ΔΡΟΜΟΣ", "δρόμου"],
    ],
    [
      ["language: ar", "مَدْرَسَة أحمد ١٩٨٤"],
      ["مدرسة", "مدرسه", "احمد", "1984"],
    ],
    [["language: he", "שָׁלוֹם"], ["שלום"]],
  ]),
);

browserTest("each post's words have the stems of its language", () =>
  holdTo([
    ["She was running happily.", ["runs ;", "run ;"]],
    [
      ["language: de", "Die alten Häuser"],
      ["Haus ;", "hauser ;", "Häusern"],
    ],
    [
      ["language: fr-CA", "Les chevaux aimées"],
      ["cheval ;", "aimer ;", "aimees ;"],
    ],
    [["language: pl", "Zażółć gęślą"], ["zazolc"]],
  ]),
);

browserTest("scripts without spaces are found by any run of them", () =>
  holdTo([
    [
      "昨日は東京の図書館でRustの本を読みました。",
      ["図書館", "東京 rust", "本", "た", "「東京の図書館」"],
      ["京東", "「図書館の東京」"],
    ],
    ["我们在北京东边学习𠮷。", ["北京", "我们在哪里学习？", "𠮷"], ["京北"]],
    ["วันนี้ฉันไปโรงเรียนกับเพื่อน", ["โรงเรียน"]],
    ["서울에서 왔습니다", ["서울", "서울은 어디"]],
  ]),
);

browserTest("the last word may be half typed, and an unknown one may have a slip", () =>
  holdTo([
    ["A heron.", ["her", "herron", "hreon", "heon", "geron", "herron stands"], ["her stands", "herrron", "hxrxn", "h"]],
    ["The organization was running.", ["organizati", "runn", "runnign", "rganization"]],
    ["A baron.", ["baron"], ["bacon"]],
    ["Some bacon, in 1984.", ["bacon"], ["baron", "1985"]],
    ["A cat.", ["cat"]],
    ["A catalogue, a catalogue, a catalogue.", ["cata"]],
  ]),
);

browserTest("a phrase, in any quotes, has to be there", () => {
  const quoted = (text) =>
    ['""', "“”", "„“", "«»", "»«", "''", "‘’", "「」"].map(([open, close]) => open + text + close);
  return holdTo([
    [
      "The grey heron isn't a well-known bird.",
      [...quoted("grey heron"), '"well known bird"', "'heron isn't'", 'bird "Grey Héron"'],
      quoted("heron grey"),
    ],
    [
      "A heron, grey and grey and still.",
      ['"heron grey"', '"grey and grey" still', '"heron grey', "still's heron's"],
      ['"grey heron" still', '"herons grey"', '"grey grey"'],
    ],
    ["It was red.\n\nKites fell.\n\n- red\n- kites", ['"kites fell"'], ['"red kites"']],
    ["## Blue\n\nJays.", ['"blue"'], ['"blue jays"']],
  ]);
});

browserTest("tags, descriptions, captions and code are searched, and markup is not", () =>
  holdTo([
    [
      ["tags: [bread]\ncategories: [Baking]\nseries: Loaves", "Flour."],
      ["bread", "baking", "loaves"],
    ],
    [["description: About otters", "Text."], ["otter"]],
    [
      '![A puffin](https://example.com/zzsource.png "On Skomer")\n\n```js\nlet walrus;\n```',
      ["puffin", "skomer", "walrus"],
      ["zzsource", "span"],
    ],
    [
      "<script>zzscript</script><div hidden><h2 id=a>zzhidden</h2></div>\n\nShown.",
      ["shown"],
      ["zzscript", "zzhidden"],
    ],
  ]),
);

browserTest(
  "posts with all the words come first, and a title counts for more than a tag, a heading or the text",
  async () => {
    const page = await openPage();
    const filler = "Some other words. ".repeat(30);
    await openSearch(
      page,
      postsOf({
        Text: `A heron by the river. ${filler}`,
        Heading: `## Heron\n\n${filler}`,
        Tag: ["tags: [heron]", filler],
        Heron: filler,
        Otter: `An otter. ${filler}`,
        Neither: filler,
      }),
    );
    expect(await titlesFor(page, "heron")).toEqual(["Heron", "Tag", "Heading", "Text"]);
    expect(await titlesFor(page, "heron river")).toEqual(["Text", "Heron", "Tag", "Heading"]);
    expect((await titlesFor(page, "Where did I see some otter or heron?"))[0]).toBe("Otter");
    for (const query of ["?!", '""', "__proto__", "\\", "(a*"])
      expect((await titlesFor(page, query)).includes("Neither")).toBe(false);
  },
);
