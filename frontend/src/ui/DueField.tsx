import { useState } from "react";
import { useOperation, useSync } from "../sync/hooks";
import { Button } from "./Button";
import { invalid } from "./Form";
import { Select, TextField } from "./fields";
import { clock, day, onDay } from "./time";

const SOON = { "30 min": 30, "1 h": 60, "2 h": 120, "4 h": 240 };
const DAY_MS = 86_400_000;

/** A time ahead, by one tap or as typed. `read` gives it, or nothing if it was left blank. */
export function useDue(label: string, name: string, initial?: string | null) {
  const [{ time_zone }, sync] = [useOperation(), useSync()];
  const [now] = useState(() => sync.clock.now());
  const partsOf = (at: string | number) => ({ time: clock(at, time_zone), on: day(at, time_zone) });
  const [{ time, on }, set] = useState(initial ? partsOf(initial) : { ...partsOf(now), time: "" });
  const ahead = [0, 1, 2, 3, 4, 5, 6].map((days) => day(now + days * DAY_MS, time_zone));
  const days = [...new Set([...ahead, on])].map((each, index) => [
    each,
    ["Today", "Tomorrow"][index] ?? each,
  ]);

  function read(): string | undefined {
    if (initial && JSON.stringify(partsOf(initial)) === JSON.stringify({ time, on }))
      return initial;
    const at = onDay(time.trim(), on, now, time_zone);
    if (time.trim() && !at) throw invalid(name, "Give a time on the 24-hour clock, such as 14:05.");
    // Typed late at night, "06:00" means tomorrow, and would otherwise be overdue at once.
    if (at && Date.parse(at) < now - 60_000)
      throw invalid(name, "That time has passed. Choose a later time, or another day.");
    return at;
  }

  function need(): string {
    const at = read();
    if (!at) throw invalid(name, "Tap how soon, or type a time.");
    return at;
  }

  const field = (
    <div className="stack close">
      <div className="fields">
        <TextField
          label={label}
          name={name}
          inputMode="numeric"
          placeholder="14:05"
          value={time}
          onChange={(event) => set({ on, time: event.target.value })}
        />
        <Select
          label="Day"
          name={`${name}.day`}
          options={Object.fromEntries(days)}
          value={on}
          onChange={(on) => set({ on, time })}
        />
      </div>
      <div className="row wrap">
        {Object.entries(SOON).map(([words, minutes]) => (
          <Button key={words} onPress={() => set(partsOf(sync.clock.now() + minutes * 60_000))}>
            In {words}
          </Button>
        ))}
      </div>
    </div>
  );
  return { field, read, need };
}
