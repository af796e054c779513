import type { Element, RecordOf } from "../../api/types";
import { useRecords } from "../../sync/hooks";

export type Part = RecordOf<"complex_part">;

/** On a lead: the incident that this element stands for, if any. */
export function usePartAt(element: Element | undefined): Part | undefined {
  return useRecords("complex_part").find((part) => part.element === element?.id);
}

/** On a part: the incident that leads its complex. */
export function useLead(): RecordOf<"oversight"> | undefined {
  return useRecords("oversight").find(({ kind }) => kind === "incident");
}
