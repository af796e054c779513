/** Signing out, which clears the device whether or not MACS can be reached. */
import { api } from "../api/http";
import { pause } from "../sync/backoff";
import { emptyAllLockers } from "./locker";

const OWED = "macs.sign-out-owed";
const PATIENCE_MS = 3000;
const HARMLESS = ["macs.theme", "macs.units"];

export async function clearDevice(): Promise<void> {
  await emptyAllLockers();
  for (const key of Object.keys(localStorage))
    if (!HARMLESS.includes(key)) localStorage.removeItem(key);
  sessionStorage.clear();
}

/** Only the server can take its cookie away. If it is out of reach, it is told before anything else. */
export async function signOut(): Promise<void> {
  await clearDevice();
  localStorage.setItem(OWED, "yes");
  await Promise.race([finishSigningOut().catch(() => undefined), pause(PATIENCE_MS)]);
}

export async function finishSigningOut(): Promise<void> {
  if (!localStorage.getItem(OWED)) return;
  // The answer renews the CSRF cookie, which may have lapsed meanwhile.
  await api.GET("/api/v1/session/");
  await api.DELETE("/api/v1/session/");
  localStorage.removeItem(OWED);
}
