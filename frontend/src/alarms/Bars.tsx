import { ChevronRight } from "lucide-react";
import { useContext } from "react";
import { Link, useLocation } from "wouter";
import type { Alarm } from "../api/types";
import { BaseContext, usePlace } from "../incident/place";
import { useOperation } from "../sync/hooks";
import { Since } from "../ui/Since";
import { useGist } from "./facts";
import { ICONS, titleOf, useOpenAlarms } from "./open";

/** Whether the screen underneath is this incident's own. */
export function useIsShowing(): boolean {
  return useLocation()[0].startsWith(useContext(BaseContext));
}

/** Each open alarm keeps the top of the screen until a person ends it. */
export function Bars() {
  return (
    <section className="alarm-bars" aria-label="Open alarms">
      {useOpenAlarms().map((alarm) => (
        <Bar key={alarm.id} alarm={alarm} />
      ))}
    </section>
  );
}

function Bar({ alarm }: { alarm: Alarm }) {
  const [{ name, exercise }, { linkTo }, showing] = [useOperation(), usePlace(), useIsShowing()];
  const [Icon, whose] = [ICONS[alarm.kind], showing ? [] : [exercise && "EXERCISE", name]];
  const facts = [...whose, useGist(alarm)];
  return (
    <Link href={linkTo("alarms", alarm.id)} className={`alarm-bar alarm-colours row ${alarm.kind}`}>
      <Icon />
      <strong>{titleOf(alarm)}</strong>
      <span className="grow clip">{facts.filter(Boolean).join(" · ")}</span>
      <Since moment={alarm.raised_at} />
      <ChevronRight />
    </Link>
  );
}
