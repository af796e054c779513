import { Minus, Plus } from "lucide-react";
import { Button } from "../../ui/Button";
import { CategoryTag } from "./Counts";
import { CATEGORIES, type Category } from "./words";

interface Props<C extends Category> {
  categories: C[];
  /** As typed, so that a field can be empty on the way to another number. */
  value: Record<C, string>;
  onChange(value: Record<C, string>): void;
  noteOn(category: C): string;
}

export const typed = <C extends Category>(categories: C[], of: (category: C) => number) =>
  Object.fromEntries(categories.map((each) => [each, String(of(each))])) as Record<C, string>;

/** A number for each category, by keyboard or by a gloved finger. */
export function CountFields<C extends Category>({ categories, value, onChange, noteOn }: Props<C>) {
  const set = (category: C, to: string) => onChange({ ...value, [category]: to });
  const step = (category: C, by: number) =>
    set(category, String(Math.max(0, Number(value[category]) + by)));
  return (
    <div className="stack close">
      {categories.map((each) => (
        <div key={each} className="row count-field">
          <div className="grow">
            <CategoryTag of={each} />
            <p className="soft">{noteOn(each)}</p>
          </div>
          <Button icon={Minus} aria-label={`One fewer ${each}`} onPress={() => step(each, -1)} />
          <input
            className="input tabular"
            name={each}
            aria-label={CATEGORIES[each]}
            inputMode="numeric"
            autoComplete="off"
            maxLength={5}
            value={value[each]}
            onFocus={(event) => event.target.select()}
            onChange={(event) => set(each, event.target.value.replace(/\D/g, ""))}
          />
          <Button icon={Plus} aria-label={`One more ${each}`} onPress={() => step(each, 1)} />
        </div>
      ))}
    </div>
  );
}
