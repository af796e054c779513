import { Check, Flag, X } from "lucide-react";
import type { Element, RecordOf } from "../../api/types";
import { BENCHMARKS, entriesOf } from "../../api/words";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock, roughly } from "../../ui/time";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";

/** Marks one for an element or, given none, for the incident. */
export function BenchmarkMenu({ element }: { element?: Element }) {
  const [{ time_zone }, { act }] = [useOperation(), useAct()];
  const reached = useRecords("benchmark").filter(
    (each) => each.element === (element?.id ?? null) && !each.former_element,
  );
  const last =
    !element && reached.toSorted((a, b) => a.reached_at.localeCompare(b.reached_at)).at(-1);
  const label = element ? `Benchmark for ${element.name}` : "Benchmark";
  return (
    <Menu
      label={label}
      trigger={
        <Button icon={last ? Check : Flag} className={last ? "reached" : ""} aria-label={label}>
          {last ? `${BENCHMARKS[last.kind]} ${clock(last.reached_at, time_zone)}` : "Benchmark"}
        </Button>
      }
    >
      {entriesOf(BENCHMARKS).map(([kind, words]) => {
        const at = reached.find((each) => each.kind === kind)?.reached_at;
        return (
          <MenuItem
            key={kind}
            icon={at ? Check : Flag}
            note={at && clock(at, time_zone)}
            disabled={!!at}
            onAction={() => act(words, "benchmark.mark", { kind, element: element?.id })}
          >
            {words}
          </MenuItem>
        );
      })}
    </Menu>
  );
}

export function BenchmarkRow({ benchmark }: { benchmark: RecordOf<"benchmark"> }) {
  const [{ time_zone, opened_at }, { boxes, hasSay }, { act }] = [
    useOperation(),
    useOrganization(),
    useAct(),
  ];
  const element = boxes.get(benchmark.element ?? "")?.element;
  const title = [BENCHMARKS[benchmark.kind], element?.name ?? benchmark.former_element]
    .filter(Boolean)
    .join(", ");
  return (
    <li className="card-row row">
      <time>{clock(benchmark.reached_at, time_zone)}</time>
      <strong className="grow prose">{title}</strong>
      <span className="soft">
        {roughly(Date.parse(benchmark.reached_at) - Date.parse(opened_at))} in
      </span>
      {hasSay(element) && (
        <Button
          tone="quiet"
          icon={X}
          aria-label={`Withdraw: ${title}`}
          onPress={() => act(`Withdraw ${title}`, "benchmark.withdraw", { id: benchmark.id })}
        />
      )}
    </li>
  );
}
