/** Menu items that are about this device, whoever is using it. */
import { Download, Moon, Sun } from "lucide-react";
import { installPrompt, installsByHand, isInstalled } from "../device/installing";
import { useStore } from "../sync/hooks";
import { MenuItem } from "./Menu";
import { confirmDone } from "./Toasts";
import { switchTheme, theme } from "./theme";

export function ThemeItem() {
  const dark = useStore(theme) === "dark";
  return (
    <MenuItem icon={dark ? Sun : Moon} onAction={switchTheme}>
      {dark ? "Light theme" : "Dark theme"}
    </MenuItem>
  );
}

export function InstallItem() {
  const prompt = useStore(installPrompt);
  if (isInstalled || !(prompt || installsByHand)) return null;

  function install() {
    if (!prompt) return confirmDone("Tap Safari's Share button, then Add to Home Screen.");
    void prompt.prompt();
    installPrompt.set(undefined);
  }

  return (
    <MenuItem icon={Download} onAction={install}>
      Install as an app
    </MenuItem>
  );
}
