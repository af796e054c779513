import { ToggleButton } from "react-aria-components";
import { entriesOf } from "../api/words";

interface Props<T extends string> {
  label: string;
  options: Partial<Record<NoInfer<T>, string>>;
  value: T;
  onChange(value: NoInfer<T>): void;
}

/** One of two or three, side by side, outside any form. */
export function Segments<T extends string>({ label, options, value, onChange }: Props<T>) {
  return (
    <fieldset className="segments" aria-label={label}>
      {entriesOf<T>(options).map(([option, words]) => (
        <ToggleButton
          key={option}
          className="button"
          isSelected={option === value}
          onChange={() => onChange(option)}
        >
          {words}
        </ToggleButton>
      ))}
    </fieldset>
  );
}
