# yaml-language-server: $schema=./dist/blog.schema.json
title: Plain notes
description: The example blog of plainblog. Each post shows off something that it does.
url: https://example.org/
author:
  name: The example blog
  avatar: /2026/05/08/pictures/hills.jpg
  bio: Each post shows something that plainblog does. Start with [the first](/2026/01/10/hello/).
  links:
    - hello@example.org
    - { title: Mastodon, url: https://social.example/@blog }
language: en
timezone: UTC
sections:
  til:
    home: false
markdown:
  shortcodes: true
  embeds: true
  diagrams: true
  definitionLists: true
  emoji: true
  obsidian: true
plugins:
  - name: ./plugins/word-count.js
    options:
      text: "{n} words"
