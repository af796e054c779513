/** The alarms that are open, and which of them this screen has taken in. */
import { Hand, LogOut, type LucideIcon, Megaphone, Siren } from "lucide-react";
import type { Alarm } from "../api/types";
import { ALARM_KINDS } from "../api/words";
import { useRecords, useStore } from "../sync/hooks";
import { remembered } from "../sync/remembered";

const seen = remembered<string[]>("seen", []);
/** An order to get out comes before a Mayday, since it is for everyone who sees it. */
const GRAVEST_FIRST = Object.keys(ALARM_KINDS);

export const ICONS: Record<Alarm["kind"], LucideIcon> = {
  evacuation: LogOut,
  mayday: Siren,
  emergency_traffic: Megaphone,
  safety_stop: Hand,
};

export const useSeen = () => useStore(seen);

export function markSeen(id: string): void {
  seen.set([...seen.get().slice(-200), id]);
}

export function useOpenAlarms(): Alarm[] {
  const rank = ({ kind }: Alarm) => GRAVEST_FIRST.indexOf(kind);
  return useRecords("alarm")
    .filter(({ ended_at }) => !ended_at)
    .sort((a, b) => rank(a) - rank(b) || a.number - b.number);
}

export function titleOf({ kind, number }: Alarm): string {
  return kind === "mayday" || number > 1 ? `${ALARM_KINDS[kind]} ${number}` : ALARM_KINDS[kind];
}
