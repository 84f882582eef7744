import fc from "fast-check";

fc.configureGlobal({ seed: 250615797 });
