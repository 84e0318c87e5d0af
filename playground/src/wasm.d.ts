// What Emscripten's loader and the build put in.

declare module "fractran-wasm" {
  export interface Exports {
    _answer(request: number): number;
    _malloc(bytes: number): number;
    _free(address: number): void;
    UTF8ToString(address: number): string;
    stringToUTF8(text: string, address: number, bytes: number): void;
    lengthBytesUTF8(text: string): number;
  }
  export type Loader = (settings: {
    wasmBinary: ArrayBuffer;
    print: (line: string) => void;
  }) => Promise<Exports>;
  const load: Loader;
  export default load;
}

declare module "prover-wasm" {
  export { default } from "fractran-wasm";
}

/** From the path of each example, below `examples/`, to its text. */
declare const EXAMPLES: Record<string, string>;
declare const GALLERY: import("./teaching/gallery").Group[];
declare const KEYWORDS: string[];
/** From the name of each standard module to its routines, as in `gcd(a, b)`. */
declare const MODULES: Record<string, string[]>;
