// A problem travels in the address, after the #, which a browser sends to no server. Links are shared, so this format
// must not change.

export function linkTo(problem: string): string {
  // A chat program takes a full stop or a star at the end of a link for its own.
  const escaped = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#${new URLSearchParams({ problem })}`.replace(/[.*_]/g, escaped);
}

export function problemIn(hash: string): string | undefined {
  return new URLSearchParams(hash.slice(1)).get("problem") ?? undefined;
}
