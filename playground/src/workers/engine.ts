// Compiles, runs and draws.
import load from "fractran-wasm";
import { serve } from "./serve";

serve(load, "fractran.wasm");
