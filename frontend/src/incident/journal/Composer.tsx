import { AlarmClockPlus } from "lucide-react";
import { type SubmitEvent, useState } from "react";
import type { Audience } from "../../api/types";
import { Button } from "../../ui/Button";
import { AudienceField } from "../AudienceField";
import { useAct, useMay, useStanding } from "../acting";
import { SetReminder } from "./Reminders";

export function Composer() {
  const [text, setText] = useState("");
  const [audience, setAudience] = useState<Audience>({ level: "participants" });
  const [reminding, setReminding] = useState(false);
  const owner = useStanding()?.agency ?? "";
  const may = useMay();
  const { act } = useAct();

  function add(event: SubmitEvent) {
    event.preventDefault();
    if (text.trim()) act(text, "note.add", { text, audience });
    setText("");
  }

  return (
    <>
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
        <Button type="submit">Add note</Button>
        {may("reminder.set") && (
          <Button
            icon={AlarmClockPlus}
            aria-label="Set a reminder"
            onPress={() => setReminding(true)}
          />
        )}
      </form>
      {reminding && <SetReminder owner={owner} onClose={() => setReminding(false)} />}
    </>
  );
}
