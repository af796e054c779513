/** What to offer this person on a request. The server still decides. */
import { useOperation, useRecords } from "../../sync/hooks";
import { useMay, useStanding } from "../acting";
import { useOrganization } from "../organization/context";
import { isUnfinished, type ResourceRequest } from "./words";

export function useRequestRights() {
  const [here, standing, may] = [useOperation(), useStanding(), useMay()];
  const { boxes, hasSay } = useOrganization();
  const runs = hasSay();
  const actsFor = (agency: string | null) =>
    standing?.agency === agency && standing.role !== "observer";
  const answers = ({ status, held_in, supplier }: ResourceRequest) =>
    status === "waiting" &&
    held_in === here.id &&
    may("request.fill") &&
    (runs || actsFor(supplier));
  /** Another agency holds it, so its answer can only be recorded as heard. */
  const relays = ({ supplier }: ResourceRequest) => !!supplier && !actsFor(supplier);
  const asked = ({ origin, agency, element }: ResourceRequest) =>
    origin === here.id &&
    may("request.cancel") &&
    (runs || actsFor(agency) || hasSay(boxes.get(element ?? "")?.element));
  return {
    answers,
    relays,
    asked,
    cancels: (request: ResourceRequest) => asked(request) && isUnfinished(request),
    /** It is this person's move, and not that of someone whose answer they could record. */
    awaitsMe: (request: ResourceRequest) =>
      answers(request) && request.holder !== "dispatch" && !relays(request),
  };
}

/** Where every request that is passed on from here must go: a complex's lead, or else its area. */
export function useNextAbove() {
  const above = useRecords("oversight");
  const ofKind = (kind: string) => above.find((each) => each.kind === kind);
  return ofKind("incident") ?? ofKind("area_command");
}
