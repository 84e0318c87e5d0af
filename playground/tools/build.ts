// Puts the page together in a folder: build.ts WASM_DIRECTORY SITE_DIRECTORY
import { build } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { examplesIn, galleryOf } from "./gallery";
import { manualOf } from "./manual";
import { notices } from "./notices";
import { keywordsIn, modulesIn } from "./words";

const [wasmDirectory = "", site = ""] = process.argv.slice(2).map((path) => resolve(path));
const examples = examplesIn("../examples");
const constants = {
  EXAMPLES: examples,
  GALLERY: galleryOf(readFileSync("../examples/README.md", "utf8"), examples),
  KEYWORDS: keywordsIn("../editors/minsky.tmLanguage.json"),
  MODULES: modulesIn("../stdlib"),
};
const modules = ["fractran", "prover"];

const common = {
  bundle: true,
  alias: Object.fromEntries(
    modules.map((name) => [`${name}-wasm`, join(wasmDirectory, `${name}.js`)]),
  ),
  define: Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  ),
  logLevel: "error",
} as const;

rmSync(site, { recursive: true, force: true });
const { metafile } = await build({
  ...common,
  entryPoints: {
    main: "src/main.ts",
    engine: "src/workers/engine.ts",
    style: "styles/page.css",
    prover: "src/workers/prover.ts",
    graphviz: "src/workers/graphviz.ts",
  },
  outdir: site,
  minify: true,
  target: "es2022",
  metafile: true,
});
writeFileSync(join(site, "notices.txt"), notices(Object.keys(metafile.inputs), wasmDirectory));
cpSync("static", site, { recursive: true });
for (const name of modules) cpSync(join(wasmDirectory, `${name}.wasm`), join(site, `${name}.wasm`));
writeFileSync(join(site, "manual.json"), JSON.stringify(manualOf("..")));
cpSync("../docs/images", site, { recursive: true });

// The tests and the benchmark run from here, where they find their packages.
await build({
  ...common,
  entryPoints: ["tests/*.test.ts", "tests/bench.ts", "tools/serve.ts"],
  entryNames: "[name]",
  outdir: "node_modules/.fractran",
  outExtension: { ".js": ".mjs" },
  platform: "node",
  format: "esm",
  external: ["axe-core", "playwright-core"],
});
