import { expect, test } from "vitest";
import { imported } from "../../support/import.ts";

const widget = (tag, kind, given) => `<${tag} class="${kind}" data-attrs='${JSON.stringify(given)}'></${tag}>`;

test("what Substack keeps in attributes is shown, and what is of no known kind is named", async () => {
  const site = await imported({
    "posts.csv": "post_id,post_date,is_published,title\n1.a,2020-01-02,true,A\n2.b,2020-01-02,true,B",
    "posts/1.a.html": [
      `<p>By ${widget("span", "mention-wrap", { name: "Heron", url: null })}.<a class="footnote-anchor" href="#footnote-1">1</a></p>`,
      widget("div", "image-gallery-embed", {
        gallery: { images: [{ src: "https://a.example/1.png" }, { src: "https://a.example/2.png" }], caption: "Two" },
      }),
      widget("div", "digest-post-embed", { title: "Other", caption: "On tea", canonical_url: "https://a.example/p/o" }),
      widget("div", "latex-rendered", { persistentExpression: "a_1 \\cdot b_2" }),
      '<div class="footnote"><a class="footnote-number" href="#footnote-anchor-1">1</a><div class="footnote-content"><p><em>One</em></p><p>More<script>run()</script></p></div></div>',
    ].join(""),
    "posts/2.b.html": `<p>Vote</p>${widget("div", "poll-embed", { id: 1 })}`,
  });
  expect(site.text("/p/a/")).toMatch(
    /By Heron\.<sup.*data-footnote-ref.*class="gallery".*1\.png.*2\.png.*Two.*<a href="https:\/\/a.example\/p\/o">Other<\/a>.*On tea.*<math.*data-footnotes.*<em>One<\/em>.*More/,
  );
  expect(site.text("/p/a/")).not.toContain("run()");
  expect(site.report).toMatch(/1 of 2 whole.*Embeds are missing, in 1 post.*b\.md: poll-embed\n/s);
});

test("Ghost's cards, captions, gists and formulas", async () => {
  const html = [
    '<figure class="kg-card kg-bookmark-card"><a href="https://a.example/x"><div><div class="kg-bookmark-title">Title</div><div class="kg-bookmark-description">Summary</div><img class="kg-bookmark-icon" src="https://a.example/i.png"></div></a></figure>',
    '<script src="https://gist.github.com/w/abc.js"></script>',
    "<p>$$a_1 * b_2<br>* c$$ costs $5, <code>$$x_1$$</code></p>",
    '<div class="kg-card kg-toggle-card"><h4 class="kg-toggle-heading-text">Why</h4><button>v</button><div class="kg-toggle-content"><p>So</p></div></div>',
  ].join("");
  const data = {
    posts: [
      {
        id: "1",
        slug: "a",
        title: "A",
        html,
        status: "published",
        published_at: "2020-01-02",
        feature_image: "https://a.example/c.png",
      },
    ],
    posts_meta: [
      {
        post_id: "1",
        feature_image_alt: "A cup",
        feature_image_caption: '<span style="a:b">By </span><a href="https://a.example/">Ann</a>',
      },
    ],
  };
  const site = await imported({ "a.json": JSON.stringify({ db: [{ data }] }) });
  expect(site.text("/a/")).toMatch(
    /^<blockquote> <p><a href="https:\/\/a.example\/x">Title<\/a><\/p> <p>Summary<\/p> <\/blockquote> <p><a href="https:\/\/gist.github.com\/w\/abc">.*<math.*<mi>c<\/mi>.*costs \$5, <code>\$\$x_1\$\$<\/code>.*<details>.*Why.*So/,
  );
  expect(site.read("/a/")).toMatch(/alt="A cup".*<figcaption[^>]*>By <a href="https:\/\/a.example\/">Ann/s);
  expect(site.report).toContain("1 of 1 whole");
});

test("a block of a public post that Ghost showed only to members stays private", async () => {
  const gated = (rule, words) => `<!--kg-gated-block:begin ${rule} --><p>${words}</p><!--kg-gated-block:end-->`;
  const html =
    gated('nonMember:false memberSegment:"status:-free"', "secret") + gated('nonMember:true memberSegment:""', "Join");
  const posts = [{ id: "1", slug: "a", title: "A", html, status: "published", published_at: "2020-01-02" }];
  const site = await imported({ "a.json": JSON.stringify({ db: [{ data: { posts } }] }) });
  expect([site.text("/a/"), site.report]).toEqual([
    "<p>Join</p>",
    expect.stringContaining("for members only, and was left out"),
  ]);
});

test("Blogger's labels in any letter case, and its videos", async () => {
  const html =
    '<object class="BLOG_video_class"></object><object><embed src="http://www.youtube.com/v/abc&hl=en"></object>';
  const site = await imported({
    "feed.atom": `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:blogger="http://schemas.google.com/blogger/2018"><entry><id>1</id><title>T</title>
      <published>2020-03-04T10:00:00Z</published><blogger:filename>/a.html</blogger:filename><category term="Travel"/><category term="tea"/>
      <content type="html"><![CDATA[${html}]]></content></entry></feed>`,
  });
  expect(["Travel", "tea"].map((name) => site.has(`/feeds/posts/default/-/${name}/`))).toEqual([true, true]);
  expect(site.text("/a.html")).toContain('href="https://www.youtube.com/watch?v=abc"');
  expect(site.report).toMatch(/Embeds are missing.*\.md: BLOG_video_class\n/s);
});
