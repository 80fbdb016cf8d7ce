export const GITIGNORE = "public/\n.blog-cache/\nnode_modules/\n";

/** Lets editors complete and check blog.yaml. `init` and `import` write the schema beside it. */
export const SCHEMA_FILE = "blog.schema.json";
export const SCHEMA_LINE = `# yaml-language-server: $schema=./${SCHEMA_FILE}\n`;

/** The blog.yaml of a new blog. */
export const starterSettings = (): string => `${SCHEMA_LINE}title: My blog
description: Notes and stories

# The blog's public address. Set it before you publish: feeds need it.
# url: https://example.org/

# author: Your name
language: en
timezone: UTC
`;
