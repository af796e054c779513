import { useState } from "react";
import type { Audience } from "../../api/types";
import { useOperation, useSync } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { TextArea, TextField } from "../../ui/fields";
import { clock } from "../../ui/time";
import { AudienceField } from "../AudienceField";
import { useAct } from "../acting";
import { useTypedTime } from "../typedTime";

interface Props extends Closable {
  owner: string;
  draft: { text: string; audience: Audience };
  onAdded(): void;
}

/** A note of something that happened earlier, or that someone else said. */
export function LateEntry({ owner, draft, onAdded, onClose }: Props) {
  const [{ time_zone }, sync, { submit }] = [useOperation(), useSync(), useAct()];
  const momentOf = useTypedTime();
  const [audience, setAudience] = useState(draft.audience);

  async function add(value: (name: string) => string) {
    const { at: occurred_at, fault } = momentOf(value("at"));
    if (fault) throw invalid("at", fault);
    const meta = { occurred_at, recorded_for: value("for").trim() || undefined };
    await submit(value("text"), "note.add", { text: value("text"), audience, meta });
    onAdded();
  }

  return (
    <FormDialog title="Late entry" submit="Add note" onSubmit={add} onClose={onClose}>
      <TextArea label="What happened" name="text" defaultValue={draft.text} required autoFocus />
      <div className="fields">
        <TextField
          label="At"
          name="at"
          inputMode="numeric"
          defaultValue={clock(sync.clock.now(), time_zone)}
          hint="Within the last day."
          required
        />
        <TextField label="Said by (optional)" name="for" maxLength={150} />
      </div>
      <fieldset className="field">
        <legend>Who sees it</legend>
        <AudienceField owner={owner} value={audience} onChange={setAudience} />
      </fieldset>
    </FormDialog>
  );
}
