/** The county as the EOC has it: its own records, and those of each operation that it supports. */
import { useMemo } from "react";
import type { Feature, RecordOf, RecordType } from "../api/types";
import { count, dotted, INCIDENT_TYPES } from "../api/words";
import { all, useOverseen } from "../area/overseen";
import { provided, useOperation, useRecords } from "../sync/hooks";
import type { Tables } from "../sync/picture";

export const LEVELS: Record<string, string> = {
  1: "Full activation",
  2: "Partial activation",
  3: "Steady state",
};
export const CLOSURES: Feature["category"][] = ["road_closure", "roadblock"];

export const useEoc = () => provided(useRecords("eoc")[0], "EOC");

export interface Supported {
  operation: RecordOf<"operation">;
  tables: Tables;
  rank?: number;
}

/** Those that are open, in order of priority and then of age. */
export function useSupported(): Supported[] {
  const [overseen, { priorities }] = [useOverseen(), useEoc()];
  return useMemo(() => {
    const open = [...overseen.values()]
      .flatMap((tables) => all(tables, "operation").map((operation) => ({ operation, tables })))
      .filter(({ operation }) => operation.status === "open");
    const order = priorities.filter((id) => open.some(({ operation }) => operation.id === id));
    const place = ({ operation, rank }: Supported) =>
      rank ?? (operation.kind === "incident" ? 1e6 : 2e6);
    return open
      .map((each) => ({ ...each, rank: order.indexOf(each.operation.id) + 1 || undefined }))
      .sort((a, b) => place(a) - place(b));
  }, [overseen, priorities]);
}

/** Every record of a type, here and below, with the operation whose it is. */
export function useEverywhere<T extends RecordType>(type: T) {
  const [own, here, supported] = [useRecords(type), useOperation(), useSupported()];
  return useMemo(
    () => [
      ...own.map((record) => ({ record, operation: here })),
      ...supported.flatMap(({ tables, operation }) =>
        all(tables, type).map((record) => ({ record, operation })),
      ),
    ],
    [own, here, supported, type],
  );
}

export function factsOf({ operation, tables }: Supported): string {
  const [[incident], [situation], [eoc]] = [
    all(tables, "incident"),
    all(tables, "situation"),
    all(tables, "eoc"),
  ];
  if (eoc)
    return dotted(eoc.department ? "Department operations center" : "EOC", `Level ${eoc.level}`);
  const units = all(tables, "unit").filter(
    ({ status }) => !["released", "en_route"].includes(status),
  );
  // One who has a tag is counted among the patients.
  const casualties = all(tables, "casualty").filter(
    ({ tagged, found }) => !tagged && !found,
  ).length;
  return dotted(
    operation.kind === "area_command" ? "Area command" : incident && INCIDENT_TYPES[incident.type],
    situation?.size,
    typeof situation?.contained === "number" && `${situation.contained}% contained`,
    units.length > 0 && count(units.length, "unit"),
    casualties > 0 && count(casualties, "casualty", "casualties"),
  );
}

export const alarmsOf = ({ tables }: Supported) =>
  all(tables, "alarm").filter(({ ended_at }) => !ended_at);
