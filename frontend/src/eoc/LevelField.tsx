import { Chips } from "../ui/fields";
import { LEVELS } from "./picture";

const OPTIONS = Object.fromEntries(
  Object.entries(LEVELS).map(([level, words]) => [level, `${level}, ${words.toLowerCase()}`]),
);

export function LevelField({ value, onChange }: { value: number; onChange(level: number): void }) {
  return (
    <Chips
      label="Level"
      name="level"
      options={OPTIONS}
      value={String(value)}
      onChange={(level) => onChange(Number(level))}
    />
  );
}
