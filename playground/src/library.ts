// A module of the libraries as one function. It runs in the page's workers, and in Node for the tests.
import type { Loader } from "fractran-wasm";
import type { Reply } from "./protocol";

export async function loadLibrary(
  load: Loader,
  wasmBinary: ArrayBuffer,
  onNews: (news: unknown) => void,
): Promise<(request: unknown) => Reply> {
  const print = (line: string): void => {
    onNews(JSON.parse(line));
  };
  const wasm = await load({ wasmBinary, print });
  return (request) => {
    // Half of a surrogate pair is no text, and the reader of JSON would refuse all of it.
    const text = JSON.stringify(request, (_key, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
    );
    const bytes = wasm.lengthBytesUTF8(text) + 1;
    const address = wasm._malloc(bytes);
    wasm.stringToUTF8(text, address, bytes);
    const answer = wasm.UTF8ToString(wasm._answer(address));
    wasm._free(address);
    return JSON.parse(answer) as Reply;
  };
}
