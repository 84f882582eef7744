export * from "./deciding.js";
