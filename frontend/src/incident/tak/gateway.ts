/** The gateway stands outside the journal, so it is asked after rather than synced. */
import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../../api/http";
import type { Schemas } from "../../api/types";
import { useOperation } from "../../sync/hooks";

export type Gateway = Schemas["TakGateway"];

/** Nothing while it is not known, so that an old answer never says that someone is connected. */
export function useGateway(): Gateway | undefined {
  const { id } = useOperation();
  const { data, failureCount } = useQuery({
    queryKey: ["tak", id],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/tak/", { params: { path: { id } } })),
    refetchInterval: 2000,
    gcTime: 0,
  });
  return failureCount > 1 ? undefined : data;
}
