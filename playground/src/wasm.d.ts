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
  export default function load(settings: { wasmBinary: ArrayBuffer }): Promise<Exports>;
}

/** From the path of each example, below `examples/`, to its text. */
declare const EXAMPLES: Record<string, string>;
declare const KEYWORDS: string[];
