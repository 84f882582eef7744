import { type ReadOptions, readUnits } from "../index.js";

/** What a source holds, as "id=exact risk" for each unit. */
export async function pairs(source: Uint8Array | string, options: ReadOptions = {}) {
  const { ids, p } = await readUnits(source, { name: "f", ...options });
  return ids.map((id, unit) => `${id}=${p.exact(unit).toFraction()}`).join(" ");
}

/** An error's message, followed by its remedies as "<option=value>". */
export function withRemedies({ message, remedies = [] }) {
  return [message, ...remedies.map(({ option, value }) => `<${option}${value ? `=${value}` : ""}>`)].join(
    " ",
  );
}

/** The message of the `InputError` that a source gets, or what was read if it gets none. */
export function refusal(source: Uint8Array | string, options: ReadOptions = {}) {
  return pairs(source, options).then(
    (read) => `read as ${read}`,
    (error) => (error.name === "InputError" ? withRemedies(error) : Promise.reject(error)),
  );
}
