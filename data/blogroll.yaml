- title: Node.js
  url: https://nodejs.org/en/blog
  feed: https://nodejs.org/en/feed/blog.xml
