// What the reader sees is written in the address, so that links, reloading and Back all work alike.
// For example: #claims?status=refuted&search=lemma&open=erratum-odd-step

export interface Address {
  /** The id of the section, claim or control to go to. A claim or control that is named here is open. */
  readonly place: string;
  /** The one status to show, or "" for all. */
  readonly status: string;
  readonly search: string;
  /** The ids of the other entries whose evidence is unfolded. */
  readonly open: readonly string[];
  /** The claim whose counterexample the explorer shows, or "". */
  readonly example: string;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function readAddress(hash: string): Address {
  const [, place = "", query] = /^#?([^?]*)(.*)$/.exec(hash) ?? [];
  const fields = new URLSearchParams(query);
  return {
    place: decoded(place),
    status: fields.get("status") ?? "",
    search: fields.get("search") ?? "",
    open: fields.getAll("open"),
    example: fields.get("example") ?? "",
  };
}

export function writeAddress({ place = "", status, search, open = [], example }: Partial<Address>): string {
  const fields = new URLSearchParams();
  if (status) fields.set("status", status);
  if (search) fields.set("search", search);
  for (const id of open) fields.append("open", id);
  if (example) fields.set("example", example);
  const query = fields.toString();
  return `#${encodeURIComponent(place)}${query && `?${query}`}`;
}
