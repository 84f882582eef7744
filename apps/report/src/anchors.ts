// The links within the page. Readers share them, so they must not change.

/** The ids that the page uses for its own parts. A paper may give a claim any of them. */
const OURS: RegExp =
  /^(verdict|terms|map|claims|controls|recheck|explorer|planner|reproduce)(-title|-tool|-summary)?$|^(filters|theme|versions|tamper-.*|shape-.*|control-\d+|.*-data)$/;

/** The id of a claim's entry. */
export function claimElementId(id: string): string {
  return OURS.test(id) ? `claim:${id}` : id;
}

export function claimAnchor(id: string): string {
  return `#${encodeURIComponent(claimElementId(id))}`;
}

/** The id of the control at this index of the report's controls. */
export function controlId(index: number): string {
  return `control-${index + 1}`;
}
