// Keeps the page and its address in step: the address is shown whenever it changes, and rewritten when the reader
// filters, searches or unfolds.
import { plural } from "@gpta/support";
import { type Address, readAddress, writeAddress } from "../../address.js";
import { search } from "../../search.js";
import { element, elements } from "../dom.js";
import type { Proofs } from "../proofs.js";
import { focusOn, Visits } from "./visit.js";

function evidenceOf(entry: HTMLElement): HTMLDetailsElement {
  return entry.querySelector("details.evidence")!;
}

function filterClaims({ status, search: query }: Address): void {
  const claims = elements("#claims .claim").map((entry) => {
    const { id = "", status = "", where = "", text = "" } = entry.dataset;
    return { entry, id, status, where, text };
  });
  const shown = search(claims, query).filter((claim) => status === "" || claim.status === status);
  for (const claim of claims) claim.entry.hidden = !shown.includes(claim);
  element("#filters output").textContent =
    shown.length === claims.length ? "" : `Showing ${shown.length} of ${plural(claims.length, "claim")}.`;
}

function unfoldDownTo(place: HTMLElement | null): void {
  const fold = place?.closest("details");
  if (!fold) return;
  fold.open = true;
  unfoldDownTo(fold.parentElement);
}

/** The promise is kept when the first address is shown. */
export function followAddress(proofs: Proofs): Promise<void> {
  const visits = new Visits();
  const form = element<HTMLFormElement>("#filters");
  const statuses = elements<HTMLInputElement>("#filters [name=status]");
  const field = element<HTMLInputElement>("#filters [name=text]");
  const entries = elements(".claim");

  /** What the address asks for, but for a status that this run does not have. */
  const asked = (): Address => {
    const address = readAddress(location.hash);
    return statuses.some(({ value }) => value === address.status) ? address : { ...address, status: "" };
  };

  const show = async (): Promise<void> => {
    const address = asked();
    for (const choice of statuses) choice.checked = choice.value === address.status;
    field.value = address.search;
    filterClaims(address);
    for (const entry of entries) evidenceOf(entry).open = [address.place, ...address.open].includes(entry.id);
    const place = document.getElementById(address.place);
    // A place that was visited before has its own scroll position, which the browser restores.
    if (visits.restore(place)) return proofs.show();
    unfoldDownTo(place);
    visits.keep();
    place?.scrollIntoView();
    if (place) focusOn(place);
    // Typesetting moves a section within a proof.
    await proofs.show();
    if (place?.closest(".proof")) place.scrollIntoView();
  };

  const record = (place: string): void => {
    const open = entries.filter((entry) => evidenceOf(entry).open).map(({ id }) => id);
    const isFolded = entries.some(({ id }) => id === place) && !open.includes(place);
    const address: Address = {
      place: isFolded ? "claims" : place,
      status: statuses.find(({ checked }) => checked)?.value ?? "",
      search: field.value,
      open: open.filter((id) => id !== place),
      example: "",
    };
    filterClaims(address);
    history.replaceState(history.state, "", writeAddress(address));
  };

  form.addEventListener("input", () => record("claims"));
  form.addEventListener("submit", (event) => event.preventDefault());
  // Printing and `show` unfold too, so it is the reader's click that counts, and not the toggle.
  for (const entry of entries) {
    const evidence = evidenceOf(entry);
    evidence.querySelector("summary")!.addEventListener("click", (event) => {
      event.preventDefault();
      evidence.open = !evidence.open;
      record(evidence.open ? entry.id : asked().place);
    });
  }
  // This comes with every move within the page: a link, a typed address, Back and Forward.
  addEventListener("popstate", () => {
    const isReturn = history.state !== null;
    // The browser scrolls just after it has told of the move.
    void show().then(() => isReturn && setTimeout(() => visits.returnToLink()));
  });
  const menu = element("nav [popover]");
  menu.addEventListener("click", () => menu.togglePopover(false));
  return show();
}
