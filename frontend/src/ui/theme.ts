import { Store } from "../sync/store";

export type Theme = "light" | "dark";
const KEY = "macs.theme";
const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The device's theme, unless the person has chosen the other. */
export const theme = new Store<Theme>("light");

function show(): void {
  const chosen = localStorage.getItem(KEY) ?? (deviceIsDark.matches ? "dark" : "light");
  document.documentElement.dataset.theme = chosen;
  theme.set(chosen === "dark" ? "dark" : "light");
}

export function switchTheme(): void {
  const dark = theme.get() !== "dark";
  if (dark === deviceIsDark.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, dark ? "dark" : "light");
  show();
}

/** A token's value in the present theme, for the map, which CSS cannot reach. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

deviceIsDark.addEventListener("change", show);
show();
