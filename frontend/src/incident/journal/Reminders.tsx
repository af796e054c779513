import { AlarmClock, X } from "lucide-react";
import { useState } from "react";
import type { Audience } from "../../api/types";
import { restriction } from "../../api/words";
import { useNow, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { RestrictedTag } from "../../ui/Tags";
import { stopwatch } from "../../ui/time";
import { AudienceField } from "../AudienceField";
import { useAct, useMay } from "../acting";

const MINUTES = {
  1: "1 min",
  5: "5 min",
  10: "10 min",
  15: "15 min",
  20: "20 min",
  30: "30 min",
  60: "1 h",
  120: "2 h",
};

/** Those still to come. One that is due is a banner. */
export function Reminders() {
  const coming = useRecords("reminder")
    .filter(({ ringing }) => !ringing)
    .sort((a, b) => a.due_at.localeCompare(b.due_at));
  const now = useNow();
  const may = useMay();
  const { act } = useAct();
  return coming.map((reminder) => (
    <div key={reminder.id} className="entry reminder">
      <AlarmClock />
      <p className="prose">
        {reminder.text} <RestrictedTag to={restriction(reminder)} />
      </p>
      <span className="soft">
        in <time>{stopwatch(Date.parse(reminder.due_at) - now)}</time>
      </span>
      {may("reminder.clear", reminder) && (
        <Button
          tone="quiet"
          icon={X}
          aria-label={`Cancel: ${reminder.text}`}
          onPress={() => act(`Cancel “${reminder.text}”`, "reminder.clear", { id: reminder.id })}
        />
      )}
    </div>
  ));
}

export function SetReminder({ owner, onClose }: { owner: string } & Closable) {
  const [minutes, setMinutes] = useState("10");
  const [audience, setAudience] = useState<Audience>({ level: "participants" });
  const { submit } = useAct();

  function set(value: (name: string) => string) {
    const text = value("text");
    return submit(`Remind: ${text}`, "reminder.set", {
      text,
      audience,
      seconds: 60 * Number(minutes),
    });
  }

  return (
    <FormDialog title="Set a reminder" submit="Set reminder" onSubmit={set} onClose={onClose}>
      <TextField label="Remind us to" name="text" maxLength={200} required autoFocus />
      <Chips label="In" name="seconds" options={MINUTES} value={minutes} onChange={setMinutes} />
      <fieldset className="field">
        <legend>Who sees it</legend>
        <AudienceField owner={owner} value={audience} onChange={setAudience} />
      </fieldset>
    </FormDialog>
  );
}
