import { element } from "./dom.js";

/** The text that the page holds, gzipped and in base 64, in the element with this id. */
export async function unpack(id: string): Promise<string> {
  const bytes = Uint8Array.from(atob(element(`#${id}`).textContent), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}
