import { useQuery } from "@tanstack/react-query";
import { useContext } from "react";
import { api, bodyOf } from "../../api/http";
import { AccountContext, useAgencies } from "../../api/queries";
import type { Agency, Schemas } from "../../api/types";
import { keptQuery } from "../../device/keptQuery";
import { useSync } from "../../sync/hooks";

export type ListedHospital = Schemas["ListedHospital"];

/** No journal tells of a change to the list, so a screen that stays open asks again. */
const AGAIN_MS = 60_000;

/** The region's list, by name. Undefined until it has come, and behind a share link. */
export function useHospitals(): ListedHospital[] | undefined {
  const query = keptQuery(useSync().locker, ["hospitals"], () =>
    bodyOf(api.GET("/api/v1/hospitals/")),
  );
  const enabled = !!useContext(AccountContext);
  return useQuery({ ...query, enabled, refetchInterval: AGAIN_MS }).data;
}

const isMedical = ({ kind }: Agency) => kind === "health" || kind === "ems";

/** Whether to offer changes to the list. The server decides. */
export function useKeepsHospitals(): boolean {
  const account = useContext(AccountContext);
  const fireStandsIn = useAgencies(!!account).data?.some(isMedical) === false;
  const keeps = (agency: Schemas["OwnAgency"]) =>
    agency.role !== "observer" && (isMedical(agency) || (fireStandsIn && agency.kind === "fire"));
  return !!account && (account.is_site_admin || account.agencies.some(keeps));
}
