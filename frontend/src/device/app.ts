/** Keeps the app itself on this device, for `worker.ts` to serve when MACS cannot be reached. */
import type { Manifest } from "vite";
import { Store } from "../sync/store";

const PREFIX = "macs-app:";
/** The first script's name changes whenever any part of the app does. */
export const BUILD = document.querySelector("script[type=module]")?.getAttribute("src") ?? "";
/** Browsers keep an app only from HTTPS, or from the computer that they are on. */
export const canKeepApp = "serviceWorker" in navigator;
export const appKept = new Store(false);

/** `part` is a source file. All that it could come to load is kept. */
export async function keepApp(part: string): Promise<void> {
  if (!canKeepApp) return;
  try {
    await navigator.serviceWorker.register("/service-worker.js");
    await navigator.serviceWorker.ready;
    const cache = await caches.open(PREFIX + BUILD);
    if (!(await cache.match(`/kept/${part}`))) await fill(cache, part);
    appKept.set(true);
  } catch (error) {
    console.warn("The app could not be kept for use offline:", error);
    setTimeout(() => keepApp(part), 15_000);
  }
}

async function fill(cache: Cache, part: string): Promise<void> {
  const [page, listed] = [await fetch("/"), await fetch("/parts.json", { cache: "no-cache" })];
  if (!(await page.clone().text()).includes(BUILD)) throw new Error("MACS has been upgraded.");
  const files = filesOf(await listed.json(), part);
  // One at a time, so that a Mayday never queues behind them. Most have just been loaded anyway.
  for (const file of [...files, "/icon.svg"]) if (!(await cache.match(file))) await cache.add(file);
  // The page goes last, so that one which can be found has all its parts.
  await cache.put("/", page);
  await cache.put(`/kept/${part}`, new Response());
  const older = (await caches.keys()).filter((name) => name !== PREFIX + BUILD);
  await Promise.all(older.map((name) => name.startsWith(PREFIX) && caches.delete(name)));
}

function filesOf(manifest: Manifest, part: string): string[] {
  const parts = new Set(["index.html", part]);
  for (const each of parts) {
    const { imports = [], dynamicImports = [], isEntry } = manifest[each] ?? {};
    for (const next of isEntry ? imports : [...imports, ...dynamicImports]) parts.add(next);
  }
  const files = [...parts].flatMap((each) => {
    const { file, css = [], assets = [] } = manifest[each] ?? {};
    return file ? [file, ...css, ...assets] : [];
  });
  // Other alphabets fall back on the device's own font.
  return files.filter((file) => !/inter-(?!latin-wght)/.test(file)).map((file) => `/${file}`);
}
