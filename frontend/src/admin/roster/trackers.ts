/** What is said of a vehicle's tracker, and what its device is told. */
import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../../api/http";
import type { Schemas } from "../../api/types";
import { roughly } from "../../ui/time";

export type Tracker = Schemas["Tracker"];

/** By unit. It is asked for often, since whoever sets one up is waiting for its first report. */
export function useTrackers(code: string, enabled: boolean) {
  return useQuery({
    queryKey: ["trackers", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/trackers/", { params: { path: { code } } })),
    select: (trackers) => new Map(trackers.map((each) => [each.unit, each])),
    refetchInterval: 5000,
    enabled,
  }).data;
}

export function lastHeard({ heard_at }: Pick<Tracker, "heard_at">, now: number): string {
  if (!heard_at) return "not heard yet";
  const age = now - Date.parse(heard_at);
  return age < 60_000 ? "heard just now" : `heard ${roughly(age)} ago`;
}

/** Traccar Client takes its settings from the query. Left alone, it reports far too seldom. */
export function traccarCode(url: string, identifier: string): string {
  return `${url}?id=${identifier}&accuracy=high&distance=25&interval=10&fastest_interval=5`;
}

/** OsmAnd fills in the braces, and gives its speed in metres a second rather than knots. */
export function osmAndAddress(url: string, identifier: string): string {
  return `${url}?id=${identifier}&lat={0}&lon={1}&timestamp={2}&altitude={4}&speed_mps={5}&bearing={6}`;
}
