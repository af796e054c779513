import type { Notice } from "../../api/types";
import { useNow } from "../../sync/hooks";
import { useOrganization } from "../organization/context";

/** An announcement is news for this long. The journal keeps it after that. */
const NEWS_MS = 45_000;

export function isCurrent(notice: Notice, now: number): boolean {
  // The loss of a unit stays until it is put away, since Command may have been looking elsewhere.
  if (notice.urgent && notice.subject) return true;
  return notice.strength !== "do" || now - Date.parse(notice.raised_at) < NEWS_MS;
}

/** Every notice that is to be shown: the incident's own first, then those of its elements. */
export function useCurrentNotices(): Notice[] {
  const [{ notices }, now] = [useOrganization(), useNow(5000)];
  const ofElements = [...notices].flatMap(([subject, each]) => (subject ? each : []));
  return [...(notices.get(null) ?? []), ...ofElements].filter((each) => isCurrent(each, now));
}
