export { findCertificate, type SearchOptions, type SearchResult, searchCertificate } from "./search.js";
