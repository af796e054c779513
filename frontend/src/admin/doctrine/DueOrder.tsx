import { Plus, Trash2 } from "lucide-react";
import type { Settings } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { Button } from "../../ui/Button";
import { Select, TextField } from "../../ui/fields";

type Order = Settings["due_order"];

export function DueOrder({ value, onChange }: { value: Order; onChange(order: Order): void }) {
  const nextEngine =
    Math.max(0, ...value.filter(({ kind }) => kind === "engine").map(({ due }) => due)) + 1;
  return (
    <section className="stack close" aria-label="Standing assignments">
      <h2>Standing assignments</h2>
      <p className="soft">
        The task that a unit is dispatched with at a structure fire, by its due order.
      </p>
      {value.map((row, index) => {
        const set = (part: Partial<typeof row>) => onChange(value.with(index, { ...row, ...part }));
        const name = `settings.due_order.${index}`;
        return (
          <div key={name} className="due-row">
            <TextField
              label="Due"
              name={`${name}.due`}
              type="number"
              min={1}
              required
              value={row.due || ""}
              onChange={(event) => set({ due: Number(event.target.value) })}
            />
            <Select
              label="Kind"
              name={`${name}.kind`}
              options={UNIT_KINDS}
              value={row.kind}
              onChange={(kind) => set({ kind })}
            />
            <TextField
              label="Task"
              name={`${name}.task`}
              maxLength={200}
              required
              value={row.task}
              onChange={(event) => set({ task: event.target.value })}
            />
            <Button
              tone="quiet"
              icon={Trash2}
              aria-label={`Remove: ${row.task}`}
              onPress={() => onChange(value.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <div>
        <Button
          icon={Plus}
          onPress={() => onChange([...value, { kind: "engine", due: nextEngine, task: "" }])}
        >
          Add assignment
        </Button>
      </div>
    </section>
  );
}
