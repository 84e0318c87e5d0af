// Proves and shrinks. It is large, so it is fetched only for that.
import load from "prover-wasm";
import { serve } from "./serve";

serve(load, "prover.wasm");
