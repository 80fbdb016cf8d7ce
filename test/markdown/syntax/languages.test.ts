import { describe, expect, test } from "vitest";
import { renderersFor } from "../../support/markdown.ts";

const [native, remark] = renderersFor("smartPunctuation: true");

describe.each(Object.entries({ native, remark }))("%s", (_, render) => {
  const inline = async (text, language) => (await render(text, { language })).body.html.replace(/^<p>|<\/p>$/g, "");

  test.each([
    ["**提醒：**明天", "<strong>提醒：</strong>明天"],
    ["これは**「大事」**です", "これは<strong>「大事」</strong>です"],
    ["**사과(apple)**는", "<strong>사과(apple)</strong>는"],
    ["好，**对**。*（注）*见~~《旧》~~书", "好，<strong>对</strong>。<em>（注）</em>见<del>《旧》</del>书"],
    ["用**`a`**和**[链](/b)**吧", '用<strong><code>a</code></strong>和<strong><a href="/b">链</a></strong>吧'],
    ["**注意。**Run", "<strong>注意。</strong>Run"],
    ["`**甲：**乙` 字\\*（一）\\*字 **a:**b", "<code>**甲：**乙</code> 字*（一）*字 **a:**b"],
    ["看见一只\n白鹭", "看见一只白鹭"],
    ["一。\n**二**\nです", "一。<strong>二</strong>です"],
    ["用\nRust\n写", "用\nRust\n写"],
    ["사과\n배", "사과\n배"],
  ])("%j", async (text, html) => expect(await inline(text)).toBe(html));

  test.each([
    ["de", `"Geht's 'gut' mit Hans' *Hut*"`, "„Geht’s ‚gut‘ mit Hans’ <em>Hut</em>“"],
    ["fr", `"l'eau" et \`"a"\``, '«\u00a0l’eau\u00a0» et <code>"a"</code>'],
    ["ru", '"да", а „нет“ -- нет', "«да», а „нет“ – нет"],
    ["ja", '彼は"はい"と言った', "彼は「はい」と言った"],
    ["zh", '他说"好"了', "他说“好”了"],
    ["en", `"It's 'so'"`, "“It’s ‘so’”"],
  ])("quotation marks in %s", async (language, text, html) =>
    expect((await inline(text, language)).replaceAll("&nbsp;", "\u00a0")).toBe(html),
  );
});
