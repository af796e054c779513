import { AlarmClockPlus, History, SendHorizontal } from "lucide-react";
import { type SubmitEvent, useEffect, useState } from "react";
import type { Audience } from "../../api/types";
import { useFollower } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { AudienceField } from "../AudienceField";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { LateEntry } from "./LateEntry";
import { SetReminder } from "./Reminders";

/** By operation, so that a half-written note outlasts a look at another page. */
const drafts = new Map<string, { text: string; audience: Audience }>();

export function Composer() {
  const { id } = useFollower();
  const [text, setText] = useState(drafts.get(id)?.text ?? "");
  const [audience, setAudience] = useState<Audience>(
    drafts.get(id)?.audience ?? { level: "participants" },
  );
  useEffect(() => void drafts.set(id, { text, audience }), [id, text, audience]);
  const open = useOpen();
  const owner = useStanding()?.agency ?? "";
  const may = useMay();
  const { act } = useAct();

  function add(event: SubmitEvent) {
    event.preventDefault();
    if (text.trim()) act(text, "note.add", { text, audience });
    setText("");
  }

  return (
    <form className="composer row wrap grow" onSubmit={add}>
      <input
        className="input grow"
        aria-label="Note"
        placeholder="Write a note"
        maxLength={4000}
        enterKeyHint="send"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <AudienceField owner={owner} value={audience} onChange={setAudience} />
      <Button type="submit" icon={SendHorizontal} aria-label="Add note" />
      <Button
        icon={History}
        aria-label="Late entry"
        onPress={() =>
          open(LateEntry, { owner, draft: { text, audience }, onAdded: () => setText("") })
        }
      />
      {may("reminder.set") && (
        <Button
          icon={AlarmClockPlus}
          aria-label="Set a reminder"
          onPress={() => open(SetReminder, { owner })}
        />
      )}
    </form>
  );
}
