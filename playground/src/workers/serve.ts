// Answers the page's requests, in order, away from its thread.
import type { Loader } from "fractran-wasm";
import { loadLibrary } from "../library";

export function serve(load: Loader, file: string): void {
  const library = fetch(file).then(async (response) => {
    if (!response.ok) throw new Error(`${file} could not be fetched`);
    return loadLibrary(load, await response.arrayBuffer(), (news) => {
      postMessage({ news });
    });
  });
  onmessage = (event: MessageEvent<unknown>): void => {
    library
      .then((ask) => {
        postMessage(ask(event.data));
      })
      // After a trap the memory is in no state to go on, so the page starts a new worker.
      .catch((error: unknown) => {
        postMessage({ crash: String(error) });
      });
  };
}
