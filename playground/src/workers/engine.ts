// Answers the page's requests, in order, away from its thread.
import { loadLibrary } from "../library";

const library = fetch("fractran.wasm")
  .then((response) => response.arrayBuffer())
  .then(loadLibrary);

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
