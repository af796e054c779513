/** The commanders' seats, of an incident or an area command, and whose word this person gives. */
import { useContext } from "react";
import { AccountContext } from "../../api/queries";
import type { Position } from "../../api/types";
import { useOperation, useRecords } from "../../sync/hooks";
import { useStanding } from "../acting";
import { useOrganization } from "../organization/context";

export type Seat = Position & { agency: string };

export function isOperationsChief({ role, rank }: Position): boolean {
  return role === "operations" && rank === "leader";
}

export function useSeats() {
  const [positions, participants] = [useRecords("position"), useRecords("participant")];
  const [{ fellows, hasSay }, standing] = [useOrganization(), useStanding()];
  const [me, { status }] = [useContext(AccountContext)?.id, useOperation()];
  const leader = positions.find(
    ({ role, rank, since }) =>
      (role === "commander" || role === "area_commander") && rank === "leader" && since,
  );
  /** None under a single command, until an agency is invited. */
  const seats = [leader, ...fellows].filter((each): each is Seat => !!each?.agency);
  const taken = seats.filter(({ since }) => since);
  const speaksFor = (agency: string) =>
    status === "open" &&
    standing?.agency === agency &&
    (standing.role !== "observer" ||
      seats.some((seat) => seat.agency === agency && seat.person === me));
  const participant = (code: string) => participants.find(({ agency }) => agency === code);
  return {
    leader,
    seats,
    taken,
    unified: taken.length > 1,
    own: seats.find(({ agency }) => speaksFor(agency)),
    speaksFor,
    /** At the command post, which may record what it hears from any agency. */
    atThePost: status === "open" && hasSay(),
    nameOf: (code: string) => participant(code)?.name ?? code,
    kindOf: (code: string) => participant(code)?.kind,
  };
}
