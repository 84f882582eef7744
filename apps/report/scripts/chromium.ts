// Starts the browser, for the tests and for the README's picture.
import { type Browser, chromium } from "playwright-core";
import { findProgram } from "../../../test/programs.js";

const DISABLED_FEATURES: readonly string[] = [
  // These start renderers that no page uses, and nearly double the cost of a window.
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
  // This list replaces Playwright's own, so it repeats those that keep the browser steady and off the network.
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
];

export async function launchChromium(): Promise<Browser> {
  const executablePath = findProgram("chromium");
  if (!executablePath)
    throw new Error("No Chromium was found. Put chromium on PATH, or set GPTA_CHROMIUM to its path.");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES.join(",")}`],
  });
}
