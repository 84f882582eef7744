export { cached, remembered } from "./cache.js";
export { type Decoded, decodeBytes, decodeText } from "./decode.js";
export { visible, withCommas, withDecimal } from "./text.js";
