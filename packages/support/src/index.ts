export { cached, remembered } from "./cache.js";
export { plural, textOfBytes, visible, withCommas, withDecimal } from "./text.js";
