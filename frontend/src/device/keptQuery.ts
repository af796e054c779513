import { isPassing } from "../api/http";
import { queries } from "../api/queryClient";
import { BUILD } from "./app";
import type { Locker } from "./locker";

const PATIENCE_MS = 2000;

interface Keeping<T> {
  /** For a query whose data is not simply its answer. Undefined stands in for nothing. */
  asData?(answer: T): unknown;
  /** A fixed one lets an answer outlast upgrades. */
  build?: string;
}

/** Options for a query whose last answer stands in for the first, if MACS is slow or out of reach. */
export function keptQuery<T>(
  locker: Locker,
  queryKey: string[],
  ask: () => Promise<T>,
  { asData = (answer) => answer, build = BUILD }: Keeping<T> = {},
) {
  const name = `query/${queryKey.join("/")}`;

  async function standIn() {
    const kept = await locker.get<{ build: string; answer: T }>(name);
    if (kept?.build === build && queries.getQueryData(queryKey) === undefined)
      queries.setQueryData(queryKey, asData(kept.answer));
  }

  async function queryFn(): Promise<T> {
    const timer = setTimeout(standIn, PATIENCE_MS);
    try {
      const answer = await ask();
      void locker.put(name, { build, answer });
      return answer;
    } catch (error) {
      if (isPassing(error)) void standIn();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  return { queryKey, queryFn };
}
