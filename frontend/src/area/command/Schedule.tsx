import { Plus, X } from "lucide-react";
import { useState } from "react";
import { useAct } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { useNow, useOperation, useRecords, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Select, TextField } from "../../ui/fields";
import { day, lastAt, when } from "../../ui/time";
import { useIsStaff } from "../picture";

const DAY_MS = 86_400_000;

export function Schedule() {
  const items = [...useRecords("schedule_item")].sort((a, b) => a.at.localeCompare(b.at));
  const [staff, open, { act }, { time_zone }, now] = [
    useIsStaff(),
    useOpen(),
    useAct(),
    useOperation(),
    useNow(20_000),
  ];
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Schedule</h2>
        {staff && (
          <Button icon={Plus} aria-label="Add to the schedule" onPress={() => open(Add, {})}>
            Add
          </Button>
        )}
      </header>
      {!items.length && <p className="soft">No meeting, briefing or deadline is set.</p>}
      {items.length > 0 && (
        <ol className="card" aria-label="Schedule">
          {items.map(({ id, title, at }) => (
            <li key={id} className={`card-row tight row ${Date.parse(at) < now ? "soft" : ""}`}>
              <time dateTime={at}>
                <strong>{when(at, now, time_zone)}</strong>
              </time>
              <span className="grow prose">{title}</span>
              {staff && (
                <Button
                  tone="quiet"
                  icon={X}
                  aria-label={`Take off: ${title}`}
                  onPress={() => act(`Take off ${title}`, "schedule.remove", { id })}
                />
              )}
            </li>
          ))}
        </ol>
      )}
    </>
  );
}

function Add({ onClose }: Closable) {
  const [{ time_zone }, { submit }, now] = [useOperation(), useAct(), useSync().clock.now()];
  const days = [
    ...new Set([0, 1, 2, 3, 4, 5, 6].map((ahead) => day(now + ahead * DAY_MS, time_zone))),
  ];
  const [date, setDate] = useState(days[0]);

  async function add(value: (name: string) => string) {
    const readings = Array.from({ length: 16 }, (_, halves) =>
      lastAt(value("at").trim(), now + (halves * DAY_MS) / 2, time_zone),
    );
    const at = readings.find((each) => each && day(each, time_zone) === date);
    if (!at) throw invalid("at", "Give a time on the 24-hour clock, such as 14:05.");
    await submit(`Schedule ${value("title")}`, "schedule.add", { title: value("title"), at });
  }

  return (
    <FormDialog title="Add to the schedule" submit="Add" onSubmit={add} onClose={onClose}>
      <TextField
        label="What"
        name="title"
        maxLength={200}
        placeholder="Strategy meeting with the commanders"
        required
        autoFocus
      />
      <div className="fields">
        <Select
          label="Day"
          name="day"
          options={Object.fromEntries(days.map((each) => [each, each]))}
          value={date}
          onChange={setDate}
        />
        <TextField label="Time" name="at" inputMode="numeric" placeholder="18:00" required />
      </div>
    </FormDialog>
  );
}
