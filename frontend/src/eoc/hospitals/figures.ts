/** Each incident keeps its own record of a hospital. The EOC has one line for each hospital. */
import { naturally } from "../../api/words";
import { type Receiving, sum } from "../../incident/medical/words";

export interface Figure {
  /** The record with the latest figure. What it counts as taken comes from every incident. */
  hospital: Receiving;
  /** From all of these incidents. */
  onTheWay: number;
}

const reportedAt = ({ reported_at }: Receiving) => (reported_at ? Date.parse(reported_at) : 0);

export function figuresOf(records: Receiving[]): Figure[] {
  const figures = new Map<string, Figure>();
  for (const hospital of records.toSorted((a, b) => reportedAt(a) - reportedAt(b))) {
    const onTheWay = (figures.get(hospital.id)?.onTheWay ?? 0) + sum(hospital.on_the_way);
    figures.set(hospital.id, { hospital, onTheWay });
  }
  return [...figures.values()].sort((a, b) => naturally(a.hospital.name, b.hospital.name));
}
