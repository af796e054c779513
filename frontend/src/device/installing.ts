/** Putting MACS on a home screen. */
import { Store } from "../sync/store";

interface InstallPrompt extends Event {
  prompt(): Promise<unknown>;
}

/** Safari on an iPhone or iPad. It installs from its Share menu, and no page can start that. */
export const installsByHand = "standalone" in navigator && navigator.maxTouchPoints > 0;
export const isInstalled = matchMedia("(display-mode: standalone)").matches;
export const installPrompt = new Store<InstallPrompt | undefined>(undefined);

export function offerToInstall(inTheField: boolean): void {
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    installPrompt.set(event as InstallPrompt);
  });
  // An app on an iPhone has storage of its own, and would not find the link there. With no
  // manifest it opens at the address from which it was installed, secret and all.
  if (inTheField && installsByHand) return;
  const href = inTheField ? "/field.webmanifest" : "/macs.webmanifest";
  document.head.append(Object.assign(document.createElement("link"), { rel: "manifest", href }));
}
