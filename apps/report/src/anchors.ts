// The links within the page. Readers share them, so they must not change.

export function claimAnchor(id: string): string {
  return `#${encodeURIComponent(id)}`;
}

/** The id of the control at this index of the report's controls. */
export function controlId(index: number): string {
  return `control-${index + 1}`;
}
