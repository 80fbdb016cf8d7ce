# yaml-language-server: $schema=./dist/blog.schema.json
title: Plain notes
description: The example blog of plainblog. Each post shows off something that it does.
url: https://example.org/
language: en
timezone: UTC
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
