// serve.ts SITE_DIRECTORY
import { serve } from "./server";

// Drafts are kept for an address, so the port stays the same if it can.
const usualPort = 8455;
const site = process.argv[2] ?? ".";
const { url } = await serve(site, usualPort).catch(() => serve(site, 0));
console.log(`The playground is at ${url} until you press Ctrl-C.`);
