// Lets `npm start` and `npm test` work on a fresh clone: installs what is missing, then builds the command.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const { packages } = readJson("package-lock.json");
const { dependencies, devDependencies } = readJson("package.json");

const installed = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version
  );
});
if (!installed) execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
await import("./build.js");
