import { useQuery } from "@tanstack/react-query";
import { bodyOf } from "../api/http";
import { useFollower, useSync } from "../sync/hooks";

/** The accounts that this person may name, once for each of their agencies here. */
export function useColleagues() {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const { data = [] } = useQuery({
    queryKey: ["colleagues", id],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/colleagues/", { params: { path: { id } } })),
  });
  return data;
}
