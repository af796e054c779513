import { LogOut } from "lucide-react";
import type { RecordOf } from "../../api/types";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Since } from "../../ui/Since";
import { Exit } from "../accountability/passing";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { usePlace } from "../place";
import { useMembership } from "./membership";

/** Each unit that has been ordered away, for as long as something holds it here. */
export function Withdrawals() {
  return useRecords("withdrawal").map((each) => <Withdrawal key={each.id} withdrawal={each} />);
}

function Withdrawal({ withdrawal }: { withdrawal: RecordOf<"withdrawal"> }) {
  const { id, waits_for, ordered_at } = withdrawal;
  const [unit, inside] = [useTable("unit").get(id), useTable("passport").get(id)?.inside];
  const [area, { accountsFor }] = [useMembership(), useOrganization()];
  const [open, { go }] = [useOpen(), usePlace()];
  if (!unit) return null;
  return (
    <div className="advice urgent row" role="status">
      <LogOut />
      <p className="grow prose">
        <strong>
          {area?.name ?? "The area command"} has ordered {unit.call_sign} away.
        </strong>{" "}
        It waits for {waits_for} (<Since moment={ordered_at} label="Waiting" /> so far).
      </p>
      {inside && accountsFor(unit) ? (
        <Button onPress={() => open(Exit, { unit })}>Record exit</Button>
      ) : (
        <Button onPress={() => go("board", id)}>Show it</Button>
      )}
    </div>
  );
}
