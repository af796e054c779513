import { Eye } from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { AudienceField } from "../AudienceField";
import { useAct, useMay, useStanding } from "../acting";
import { useEdit } from "../editing";

/** Lets an agency share one of its notes further, or take back one that went too far. */
export function NoteAudience({ id }: { id: string }) {
  const note = useTable("note").get(id);
  const [may, agency] = [useMay(), useStanding()?.agency];
  const [open, setOpen] = useState(false);
  if (!note || note.agency !== agency || !may("note.edit")) return null;
  return (
    <>
      <Button
        tone="quiet"
        icon={Eye}
        aria-label={`Change who sees: ${note.text}`}
        onPress={() => setOpen(true)}
      />
      {open && <Choosing note={note} onClose={() => setOpen(false)} />}
    </>
  );
}

function Choosing({ note, onClose }: { note: RecordOf<"note"> } & Closable) {
  const [audience, setAudience] = useState(note.audience);
  const edit = useEdit(note);
  const { submit } = useAct();
  const save = () =>
    edit({ audience }, ({ meta }) =>
      submit(`Change who sees “${note.text}”`, "note.edit", { id: note.id, audience, meta }),
    );
  return (
    <FormDialog title="Who sees this note" submit="Save" onSubmit={save} onClose={onClose}>
      <p className="prose">{note.text}</p>
      <AudienceField owner={note.agency} value={audience} onChange={setAudience} />
    </FormDialog>
  );
}
