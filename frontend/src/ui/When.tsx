import { useNow, useOperation } from "../sync/hooks";
import { roughly, when } from "./time";

/** A time in the operation's zone, dated unless it is today. */
export function When({ at }: { at: string }) {
  return <time dateTime={at}>{when(at, useNow(60_000), useOperation().time_zone)}</time>;
}

export function Ago({ at }: { at: string }) {
  const ms = useNow(10_000) - Date.parse(at);
  return <time dateTime={at}>{ms < 60_000 ? "just now" : `${roughly(ms)} ago`}</time>;
}
