// Finds and starts the browser, for the tests and for the README's picture.
import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES: readonly string[] = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "chrome.exe",
  "chromium.exe",
];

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

export const NO_BROWSER: string =
  "No Chromium was found. Put chromium on PATH, or set GPTA_CHROMIUM to its path.";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The browser that `GPTA_CHROMIUM` names, or else the first on PATH. */
export function findChromium(settings: NodeJS.ProcessEnv = process.env): string | undefined {
  const named = settings.GPTA_CHROMIUM;
  if (named && !isFile(named)) throw new Error(`GPTA_CHROMIUM is ${named}, but there is no such file.`);
  const folders = (settings.PATH ?? "").split(delimiter).filter(Boolean);
  return named || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isFile);
}

export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES.join(",")}`],
  });
}
