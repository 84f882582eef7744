export { cached, remembered } from "./cache.js";
export { textOfBytes, visible, withCommas, withDecimal } from "./text.js";
