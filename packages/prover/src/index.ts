export { findCertificate, type SearchOptions, type SearchResult, searchCertificate } from "./search.js";
export { loadHighsFrom } from "./sums/linear-program.js";
