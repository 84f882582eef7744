/** The element that the rendered page is known to have. */
export function element<T extends Element = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

export function elements<T extends Element = HTMLElement>(selector: string): T[] {
  return [...document.querySelectorAll<T>(selector)];
}

/** What is in the field that an event came from. */
export function typed(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function download(name: string, content: string | Uint8Array): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(new Blob([content as BlobPart])),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
