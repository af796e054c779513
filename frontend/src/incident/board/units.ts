import { useMemo } from "react";
import type { Unit } from "../../api/types";
import { useTable, useWaiting } from "../../sync/hooks";

export type BoardUnit = Unit & { unsent?: boolean };

/** Each unit where this person has last put it, even if the server has not heard yet. */
export function useUnits(): BoardUnit[] {
  const [table, waiting] = [useTable("unit"), useWaiting()];
  return useMemo(() => {
    const units = new Map<string, BoardUnit>(table);
    for (const { name, body } of waiting) {
      const unit = name === "unit.assign" && units.get(body.id);
      if (unit) units.set(unit.id, { ...unit, element: body.element, unsent: true });
    }
    return [...units.values()];
  }, [table, waiting]);
}
