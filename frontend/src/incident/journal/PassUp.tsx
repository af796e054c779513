import { ArrowUpFromLine, Building2 } from "lucide-react";
import type { Entry } from "../../api/types";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { useAct, useMay } from "../acting";

/** One tap puts an entry on the board of the EOC above. It shows only where there is one. */
export function PassUp({ entry }: { entry: Entry }) {
  const eoc = useRecords("oversight").find(({ kind }) => kind === "eoc");
  return eoc && entry.action !== "event.pass_up" && <ToEoc entry={entry} eoc={eoc.name} />;
}

function ToEoc({ entry, eoc }: { entry: Entry; eoc: string }) {
  const [{ id }, events, may, { act }] = [
    useOperation(),
    useRecords("significant_event"),
    useMay(),
    useAct(),
  ];
  const { seq, summary, withheld, changes } = entry;
  if (events.some((each) => each.origin === id && each.seq === seq)) {
    return (
      <span
        className="passed-up"
        role="img"
        aria-label={`Passed up to ${eoc}`}
        title={`Passed up to ${eoc}`}
      >
        <Building2 />
      </span>
    );
  }
  const restricted = withheld || changes[0]?.record?.audience.level === "agencies";
  if (restricted || !may("event.pass_up")) return null;
  return (
    <Button
      tone="quiet"
      icon={ArrowUpFromLine}
      aria-label={`Pass up to ${eoc}: ${summary}`}
      onPress={() => act(`Pass up “${summary}”`, "event.pass_up", { seq })}
    />
  );
}
