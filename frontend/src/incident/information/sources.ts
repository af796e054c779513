import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { api, bodyOf } from "../../api/http";
import { refetch } from "../../api/queries";
import { useOverseen } from "../../area/overseen";
import { useFollower, usePicture } from "../../sync/hooks";
import type { Source } from "./words";

const SETTLE_MS = 600;

/** The facts and places that a release can be made of. Undefined until they come. */
export function useSources(): Source[] | undefined {
  const { id } = useFollower();
  return useQuery({
    queryKey: ["release-sources", id],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/release-sources/", { params: { path: { id } } })),
  }).data;
}

/** The server words them, so they are asked for again soon after the picture changes. */
export function useKeepingSourcesFresh(): void {
  const [tables, overseen] = [usePicture((picture) => picture.tables), useOverseen()];
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => {
    if (!(tables && overseen)) return;
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      void refetch("release-sources");
    }, SETTLE_MS);
  }, [tables, overseen]);
}
