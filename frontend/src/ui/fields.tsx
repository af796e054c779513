import { type ComponentProps, type ReactNode, useContext, useId } from "react";
import { entriesOf } from "../api/words";
import { FieldErrors } from "./Form";

interface Labelled {
  label: string;
  name: string;
  hint?: ReactNode;
}

function useField({ label, name, hint }: Labelled) {
  const id = useId();
  const error = useContext(FieldErrors)[name]?.join(" ");
  return {
    control: {
      id,
      name,
      className: "input",
      "aria-invalid": !!error,
      "aria-describedby": `${id}-note`,
    },
    label: <label htmlFor={id}>{label}</label>,
    note: (error || hint) && (
      <p
        id={`${id}-note`}
        className={error ? "field-error" : "soft"}
        role={error ? "alert" : undefined}
      >
        {error || hint}
      </p>
    ),
  };
}

export function TextField({ label, name, hint, ...input }: Labelled & ComponentProps<"input">) {
  const field = useField({ label, name, hint });
  return (
    <div className="field">
      {field.label}
      <input autoComplete="off" {...input} {...field.control} />
      {field.note}
    </div>
  );
}

export function TextArea({ label, name, hint, ...area }: Labelled & ComponentProps<"textarea">) {
  const field = useField({ label, name, hint });
  return (
    <div className="field">
      {field.label}
      <textarea rows={3} maxLength={4000} {...area} {...field.control} />
      {field.note}
    </div>
  );
}

interface Choosing<T extends string> extends Labelled {
  /** The words for each value. */
  options: Partial<Record<NoInfer<T>, string>>;
  value: T | undefined;
  onChange(value: NoInfer<T>): void;
}

export function Options({ of }: { of: Partial<Record<string, string>> }) {
  return Object.entries(of).map(([value, words]) => (
    <option key={value} value={value}>
      {words}
    </option>
  ));
}

export function Select<T extends string>({ options, value, onChange, ...labelled }: Choosing<T>) {
  const field = useField(labelled);
  return (
    <div className="field">
      {field.label}
      <select
        {...field.control}
        value={value}
        onChange={(event) => onChange(event.target.value as T)}
      >
        <Options of={options} />
      </select>
      {field.note}
    </div>
  );
}

/** One choice among a few, all in view and each one tap away. */
export function Chips<T extends string>({ options, value, onChange, ...labelled }: Choosing<T>) {
  const field = useField(labelled);
  return (
    <fieldset className="field">
      <legend>{labelled.label}</legend>
      <div className="chips">
        {entriesOf<T>(options).map(([option, words]) => (
          <label key={option} className="chip">
            <input
              type="radio"
              name={labelled.name}
              value={option}
              checked={option === value}
              onChange={() => onChange(option)}
              required
            />
            {words}
          </label>
        ))}
      </div>
      {field.note}
    </fieldset>
  );
}

interface TogglesProps<T extends string> {
  label: string;
  options: Partial<Record<NoInfer<T>, string>>;
  value: T[];
  /** Choosing one lets go of the last. */
  single?: boolean;
  onChange(value: NoInfer<T>[]): void;
  /** Follows the last choice, on the same line. */
  children?: ReactNode;
}

/** Like `Chips`, but none need be chosen, and a second tap takes a choice back. */
export function Toggles<T extends string>(props: TogglesProps<T>) {
  const { label, options, value, single, onChange, children } = props;
  const toggled = (option: T) =>
    value.includes(option)
      ? value.filter((each) => each !== option)
      : [...(single ? [] : value), option];
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="chips">
        {entriesOf<T>(options).map(([option, words]) => (
          <label key={option} className="chip">
            <input
              type="checkbox"
              checked={value.includes(option)}
              onChange={() => onChange(toggled(option))}
            />
            {words}
          </label>
        ))}
        {children}
      </div>
    </fieldset>
  );
}

export function Check({ children, ...input }: ComponentProps<"input">) {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      <span>{children}</span>
    </label>
  );
}
