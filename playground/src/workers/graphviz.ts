// Lays out DOT as SVG. It is large, so it is fetched only for the graph view.
import { instance } from "@viz-js/viz";

const graphviz = instance();

onmessage = (event: MessageEvent<string>): void => {
  graphviz
    .then((viz) => {
      postMessage({ value: viz.renderString(event.data, { format: "svg" }) });
    })
    .catch((error: unknown) => {
      postMessage({ crash: String(error) });
    });
};
