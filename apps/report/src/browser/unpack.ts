import { element } from "./dom.js";

/** What was gzipped and put in base 64. */
export function unpacked(data: string): Response {
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** The text that the page holds, packed, in the element with this id. */
export function unpack(id: string): Promise<string> {
  return unpacked(element(`#${id}`).textContent).text();
}
