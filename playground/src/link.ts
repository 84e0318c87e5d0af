// A sheet in the fragment of a URL, which a browser never sends anywhere: deflated JSON in base64.
import { sheetFrom, type Sheet } from "./sheet";

const mark = "#v1=";
// Mail and chat programs cut longer links anyway.
const longestLink = 64_000;
// A short link can unpack to gigabytes.
const mostUnpackedBytes = 1_000_000;

export class BadLink extends Error {}

async function piped(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = new Blob([bytes]).stream().pipeThrough(through).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > mostUnpackedBytes) throw new BadLink("This link holds more than the limit of 1 MB.");
    parts.push(part.value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** Throws BadLink. */
export async function fragmentFor(sheet: Sheet): Promise<string> {
  const tooLong = new BadLink("This is too long for a link. Download it instead.");
  const json = new TextEncoder().encode(JSON.stringify(sheet));
  if (json.length > mostUnpackedBytes) throw tooLong;
  const packed = await piped(json, new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  if (base64.length > longestLink) throw tooLong;
  return mark + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws BadLink. Deflate's checksum shows a link that was cut or changed. */
export async function sheetIn(fragment: string): Promise<Sheet> {
  if (fragment.length > longestLink + mark.length)
    throw new BadLink("This link is longer than the limit of 64,000 characters.");
  try {
    const base64 = fragment.slice(mark.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const json = await piped(packed, new DecompressionStream("deflate"));
    const sheet = sheetFrom(JSON.parse(new TextDecoder().decode(json)));
    if (fragment.startsWith(mark) && sheet) return sheet;
  } catch (error) {
    if (error instanceof BadLink) throw error;
  }
  throw new BadLink("This link is damaged. It may have been cut short on its way.");
}
