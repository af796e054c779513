/** What one incident's screen needs to know of other operations. */
import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo, useSyncExternalStore } from "react";
import { api, bodyOf } from "../api/http";
import type { RecordType } from "../api/types";
import { useSync } from "../sync/hooks";
import type { Tables } from "../sync/picture";

const unheard = () => () => {};

/** Those that this person can open. */
export function useOpenOperations() {
  const params = { query: { status: "open", limit: 200 } } as const;
  const { data, failureCount } = useQuery({
    queryKey: ["operations", "open"],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/", { params })),
  });
  return { operations: data?.results, unreachable: failureCount > 1 };
}

/** One table of another operation, kept live. None until it comes, or if it may not be seen. */
export function useTableOf<T extends RecordType>(
  operation: string | undefined,
  type: T,
): Tables[T] | undefined {
  const sync = useSync();
  const follower = useMemo(() => (operation ? sync.follower(operation) : null), [sync, operation]);
  useEffect(() => (follower ? sync.follow(follower) : undefined), [sync, follower]);
  return useSyncExternalStore(follower?.state.subscribe ?? unheard, () => {
    const picture = follower?.state.get().picture;
    return picture?.partial ? undefined : picture?.tables[type];
  });
}
