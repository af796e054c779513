import type { RecordOf, Unit } from "../../api/types";
import { count } from "../../api/words";

export type ResourceRequest = RecordOf<"request">;

export const PRIORITIES: Record<ResourceRequest["priority"], string> = {
  urgent: "Urgent",
  routine: "Routine",
  low: "Low",
};

const NEEDS_A_NOUN: Unit["kind"][] = ["hazmat", "rescue", "patrol", "other"];

/** Such as "type 3 engine" and "ALS ambulance". */
export function nounOf({ kind, type }: Pick<Unit, "kind" | "type">): string {
  const typed = /^\d/.test(type) ? `type ${type}` : type;
  return [typed, kind, NEEDS_A_NOUN.includes(kind) && "unit"].filter(Boolean).join(" ");
}

/** "2 type 3 engines", or "40 × Cots". */
export function wanted(request: ResourceRequest, quantity = request.quantity): string {
  return request.kind === "other"
    ? `${quantity} × ${request.description}`
    : count(quantity, nounOf(request));
}

export const titleOf = ({ number }: ResourceRequest) => `R-${number}`;

export const isUnfinished = ({ status }: ResourceRequest) =>
  status === "waiting" || status === "filled";
