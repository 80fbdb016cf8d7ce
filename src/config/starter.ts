export const GITIGNORE = "public/\n.blog-cache/\nnode_modules/\n";

/** The blog.yaml of a new blog. */
export const starterSettings = (): string => `title: My blog
description: Notes and stories

# The blog's public address. Set it before you publish: feeds need it.
# url: https://example.org/

# author: Your name
language: en
timezone: UTC
`;
