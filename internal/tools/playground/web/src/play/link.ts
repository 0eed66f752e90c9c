// A link is #code=TEXT&mode=MODE. The text is in zlib's format, whose checksum gives away a link that was damaged, and then in base64url.

import type { Mode } from "../runtime/protocol";
import { isMode } from "./storage";

const mostBytes = 1 << 20;
const tooLarge = "The program is too large for a link, which holds up to 1 MB.";
const damaged = "This link is damaged, so its program cannot be read. It may have been cut short when it was copied.";

export interface Shared {
  program: string;
  mode: Mode;
}

export const isLink = (fragment: string) => fragment.startsWith("code=");

export async function encodeLink({ program, mode }: Shared): Promise<string> {
  const text = new Blob([program]);
  if (text.size > mostBytes) throw new Error(tooLarge);
  const packed = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}&mode=${mode}`;
}

export async function decodeLink(fragment: string): Promise<Shared> {
  const fields = new URLSearchParams(fragment);
  const mode = fields.get("mode");
  if (!isMode(mode)) throw new Error(damaged);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > mostBytes) throw new Error(tooLarge);
      stream.enqueue(chunk);
    },
  });
  try {
    const base64 = (fields.get("code") ?? "").replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
    return { program: await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).text(), mode };
  } catch (cause) {
    throw new Error(size > mostBytes ? tooLarge : damaged, { cause });
  }
}
