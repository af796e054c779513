/** One operation as this viewer knows it, and how entries change that. It holds no domain rule. */
import type { Entry, RecordOf, RecordType, Schemas, Standing } from "../api/types";
import type { Presence } from "./frames";

export type Tables = { readonly [T in RecordType]: ReadonlyMap<string, RecordOf<T>> };

export interface Picture {
  epoch: string;
  /** It began as part of an overview: only the main records, with no journal and no standings. */
  partial?: boolean;
  /** The last entry that the records reflect. */
  through: number;
  tables: Tables;
  standings: Standing[];
  /** The journal from `earliest` on, oldest first. */
  entries: Entry[];
  earliest: number;
  presence?: Presence;
}

type LooseTables = Record<string, ReadonlyMap<string, unknown> | undefined>;

export function tablesOf(records: Schemas["Records"]): Tables {
  const tables: LooseTables = {};
  for (const [type, list] of Object.entries(records)) {
    tables[type] = new Map<string, unknown>(list.map((record) => [record.id, record]));
  }
  return tables as Tables;
}

export function glanced({ epoch, seq, records }: Schemas["Glance"]): Picture {
  const lacking = { standings: [], entries: [], earliest: seq + 1 };
  return { epoch, partial: true, through: seq, tables: tablesOf(records), ...lacking };
}

/** Only the tables that change are copied, so that screens showing the others do not redraw. */
export function applied(picture: Picture, entries: Entry[], through: number): Picture {
  const fresh = entries.filter((entry) => entry.seq > picture.through);
  const copies: Record<string, Map<string, unknown>> = {};
  for (const { type, id, record } of fresh.flatMap((entry) => entry.changes)) {
    const table = copies[type] ?? new Map((picture.tables as LooseTables)[type]);
    copies[type] = table;
    if (record) table.set(id, record);
    else table.delete(id);
  }
  return {
    ...picture,
    through: Math.max(picture.through, through),
    tables: { ...picture.tables, ...copies },
    entries: fresh.length && !picture.partial ? [...picture.entries, ...fresh] : picture.entries,
  };
}

/** Whether a record was taken from this viewer, which withdraws its past from the journal too. */
export function withdraws(entry: Entry): boolean {
  return entry.withheld && entry.changes.some((change) => change.record === null);
}
