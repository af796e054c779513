/** Feeds live outside any journal, since a check each minute is no event. */
import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../../api/http";
import type { Schemas } from "../../api/types";

export type Feed = Schemas["AlertFeed"];

export function useFeeds(): Feed[] | undefined {
  return useQuery({
    queryKey: ["alert-feeds"],
    queryFn: () => bodyOf(api.GET("/api/v1/alert-feeds/")),
    refetchInterval: ({ state }) =>
      state.data?.some(({ health }) => health === "waiting") ? 2000 : 15_000,
  }).data;
}

export const isDoubtful = ({ health }: Feed) => health !== "working" && health !== "waiting";

/** What follows its name. `at` words a time. */
export function howItStands(feed: Feed, at: (moment: string) => string): string {
  const { health, fault, succeeded_at } = feed;
  const last = succeeded_at ? `Last read ${at(succeeded_at)}.` : "Never read.";
  return {
    waiting: "Being checked…",
    working: last,
    partial: `Some alerts are missing. ${fault} ${last}`,
    failing: `Cannot be read. ${fault} ${last}`,
    stale: `Not being checked: MACS's background jobs have stopped or are behind. ${last}`,
  }[health];
}
