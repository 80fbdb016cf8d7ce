// The pieces that our workflows for GitHub Actions share.
import { NODE_VERSION, type Project } from "./host.ts";

export const expression = (text: string): string => `\${{ ${text} }}`;

export const workflowPath = ({ prefix }: Project, name: string): string =>
  `${prefix.replace(/[^/]+/g, "..")}.github/workflows/${name}`;

export const workingDirectory = ({ prefix }: Project): string => `    defaults:
      run:
        working-directory: ${JSON.stringify(`./${prefix}`)}
`;

/** `options` is further lines for the checkout. */
export const checkoutSteps = ({ prefix }: Project, options = ""): string => `      - uses: actions/checkout@v5
        with:
          lfs: true
          submodules: true
${options}      - uses: actions/setup-node@v5
        with:
          node-version: ${NODE_VERSION}
          cache: npm
          cache-dependency-path: ${JSON.stringify(`${prefix}package-lock.json`)}
`;
