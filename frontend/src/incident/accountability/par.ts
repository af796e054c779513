import { useMemo } from "react";
import type { ParCall } from "../../api/types";
import { useRecords } from "../../sync/hooks";

export const useOpenPar = () => useRecords("par").find(({ status }) => status === "open");

/** The open PAR's, by unit. */
export function useCalls(): ReadonlyMap<string, ParCall> {
  const [par, calls] = [useOpenPar()?.id, useRecords("par_call")];
  return useMemo(
    () => new Map(calls.filter((call) => call.par === par).map((call) => [call.id, call])),
    [par, calls],
  );
}

/** Those that the open PAR is still waiting for. */
export function useSilentUnits(): ReadonlySet<string> {
  const calls = useCalls();
  return useMemo(
    () => new Set([...calls.values()].filter((call) => !call.answered_at).map(({ id }) => id)),
    [calls],
  );
}
