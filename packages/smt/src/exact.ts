// Exact values with one square root. This needs neither z3 nor Node.
export { Surd, valueAt } from "./surd.js";
