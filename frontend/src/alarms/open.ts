/** The alarms that are open, and which of them this screen has taken in. */
import { Hand, LogOut, type LucideIcon, Megaphone, Siren } from "lucide-react";
import { useEffect } from "react";
import type { Alarm } from "../api/types";
import { ALARM_KINDS } from "../api/words";
import { useRecords, useStore } from "../sync/hooks";
import { remembered } from "../sync/remembered";
import { raisedHere } from "./raising";
import { sound } from "./siren";

const seen = remembered<string[]>("seen", []);
/** An order to get out comes before a Mayday, since it is for everyone who sees it. */
const GRAVEST_FIRST = Object.keys(ALARM_KINDS);

export const ICONS: Record<Alarm["kind"], LucideIcon> = {
  evacuation: LogOut,
  mayday: Siren,
  emergency_traffic: Megaphone,
  safety_stop: Hand,
};

export const ADVICE: Record<Alarm["kind"], string> = {
  mayday: "A responder is in trouble. Keep the channel clear, and listen for orders.",
  evacuation: "Get out now, and answer the PAR.",
  emergency_traffic: "Keep the channel clear, and listen.",
  safety_stop: "Stop work.",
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

/** Those that this screen has yet to take in. The siren sounds for as long as there are any. */
export function useSoundingAlarms(): Alarm[] {
  const taken = useSeen();
  const alarms = useOpenAlarms().filter(({ id }) => !taken.includes(id));
  const loudest = alarms.find(({ id }) => !raisedHere.has(id))?.kind;
  useEffect(() => loudest && sound(loudest), [loudest]);
  return alarms;
}

export function titleOf({ kind, number }: Alarm): string {
  return kind === "mayday" || number > 1 ? `${ALARM_KINDS[kind]} ${number}` : ALARM_KINDS[kind];
}
