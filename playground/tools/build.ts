// Puts the page together in a folder: build.ts WASM_DIRECTORY SITE_DIRECTORY
import { build } from "esbuild";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { notices } from "./notices";

const [wasmDirectory = "", site = ""] = process.argv.slice(2).map((path) => resolve(path));
const read = (path: string): string => readFileSync(path, "utf8");

function examples(): Record<string, string> {
  const paths = readdirSync("../examples", { recursive: true, encoding: "utf8" });
  const programs = paths
    .filter((path) => /\.(minsky|frac|fpp|rm|loop|while|goto|tm)$/.test(path))
    .sort();
  return Object.fromEntries(programs.map((path) => [path, read(join("../examples", path))]));
}

// From the grammar for editors, so that the language's words are not listed once more.
function keywords(): string[] {
  const grammar = JSON.parse(read("../editors/minsky.tmLanguage.json")) as {
    repository: { words: { patterns: { match?: string }[] } };
  };
  return grammar.repository.words.patterns.flatMap(
    ({ match }) => /^\\b\(([a-z|]+)\)\\b$/.exec(match ?? "")?.[1]?.split("|") ?? [],
  );
}

const common = {
  bundle: true,
  alias: { "fractran-wasm": join(wasmDirectory, "fractran.js") },
  define: { EXAMPLES: JSON.stringify(examples()), KEYWORDS: JSON.stringify(keywords()) },
  logLevel: "error",
} as const;

rmSync(site, { recursive: true, force: true });
const { metafile } = await build({
  ...common,
  entryPoints: {
    main: "src/main.ts",
    engine: "src/workers/engine.ts",
    graphviz: "src/workers/graphviz.ts",
  },
  outdir: site,
  minify: true,
  target: "es2022",
  metafile: true,
});
writeFileSync(join(site, "notices.txt"), notices(Object.keys(metafile.inputs), wasmDirectory));
cpSync("static", site, { recursive: true });
cpSync(join(wasmDirectory, "fractran.wasm"), join(site, "fractran.wasm"));

// The tests and the benchmark run from here, where they find their packages.
await build({
  ...common,
  entryPoints: ["tests/*.test.ts", "tests/bench.ts", "tools/serve.ts"],
  entryNames: "[name]",
  outdir: "node_modules/.fractran",
  outExtension: { ".js": ".mjs" },
  platform: "node",
  format: "esm",
  external: ["playwright-core"],
});
