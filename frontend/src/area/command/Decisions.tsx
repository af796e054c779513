import { Plus } from "lucide-react";
import { useState } from "react";
import { useAct } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { useOperation, useRecords, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea, TextField } from "../../ui/fields";
import { when } from "../../ui/time";
import { useIsStaff } from "../picture";

const AT_A_TIME = 20;

export function Decisions() {
  const decisions = [...useRecords("decision")]
    .reverse()
    .sort((a, b) => b.made_at.localeCompare(a.made_at));
  const [staff, open, { time_zone }, now] = [
    useIsStaff(),
    useOpen(),
    useOperation(),
    useSync().clock.now(),
  ];
  const [most, setMost] = useState(AT_A_TIME);
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Log of decisions</h2>
        {staff && (
          <Button icon={Plus} onPress={() => open(Log, {})}>
            Log one
          </Button>
        )}
      </header>
      {!decisions.length && (
        <p className="soft">
          Orders of priority, allocations and approvals are logged here as they are made.
        </p>
      )}
      {decisions.length > 0 && (
        <ol className="card" aria-label="Decisions">
          {decisions.slice(0, most).map(({ id, text, reason, made_at, made_by }) => (
            <li key={id} className="card-row">
              <p className="prose">{text}</p>
              {reason && <p className="prose">Reason: {reason}</p>}
              <p className="soft">
                {when(made_at, now, time_zone)} · {made_by}
              </p>
            </li>
          ))}
        </ol>
      )}
      {decisions.length > most && (
        <Button tone="quiet" onPress={() => setMost(most + AT_A_TIME)}>
          Show earlier decisions
        </Button>
      )}
    </>
  );
}

function Log({ onClose }: Closable) {
  const { submit } = useAct();
  const log = (value: (name: string) => string) =>
    submit(`Decided: ${value("text")}`, "area.log_decision", {
      text: value("text"),
      reason: value("reason"),
    });
  return (
    <FormDialog title="Log a decision" submit="Log it" onSubmit={log} onClose={onClose}>
      <TextArea label="What was decided" name="text" maxLength={2000} required autoFocus />
      <TextField label="Why (optional)" name="reason" maxLength={1000} />
    </FormDialog>
  );
}
