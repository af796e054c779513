/** What lives outside any journal, and so is fetched rather than synced. */
import { useQuery } from "@tanstack/react-query";
import { createContext, useContext } from "react";
import { keptQuery } from "../device/keptQuery";
import { finishSigningOut } from "../device/leaving";
import { forgetWhatWasSeen } from "../device/locker";
import { isPerson, ofPerson, ofTheDevice } from "../device/owners";
import { api, bodyOf } from "./http";
import { queries } from "./queryClient";
import type { Schemas } from "./types";

export function refetch(key: string): Promise<void> {
  return queries.invalidateQueries({ queryKey: [key] });
}

export function useSession() {
  // That nobody was signed in is of no use offline, and is wrong just after signing in.
  const ifSomeone = (session: Schemas["Session"]) => (session.person ? session : undefined);
  return useQuery(keptQuery(ofTheDevice, ["session"], askWhoIsSignedIn, { asData: ifSomeone }));
}

async function askWhoIsSignedIn(): Promise<Schemas["Session"]> {
  await finishSigningOut();
  const session = await bodyOf(api.GET("/api/v1/session/"));
  const present = ofPerson(session.person?.id ?? "").owner;
  void forgetWhatWasSeen((owner) => isPerson(owner) && owner !== present);
  return session;
}

export function useAgencies(enabled = true) {
  const queryFn = () => bodyOf(api.GET("/api/v1/agencies/"));
  return useQuery({ queryKey: ["agencies"], queryFn, enabled });
}

/** Null behind a share link. */
export const AccountContext = createContext<Schemas["Account"] | null>(null);

export function useAccount(): Schemas["Account"] {
  const account = useContext(AccountContext);
  if (!account) throw new Error("This screen needs a signed-in person");
  return account;
}

/** Which settings to offer: for one agency or, with none named, for any. */
export function administers(account: Schemas["Account"], agency?: string): boolean {
  const named = account.agencies.filter(({ code }) => code === (agency ?? code));
  return account.is_site_admin || named.some(({ role }) => role === "admin");
}

/** Where other devices reach this server, which on its own laptop is not this page's address. */
export const useSite = () => useSession().data?.site_url ?? location.origin;
