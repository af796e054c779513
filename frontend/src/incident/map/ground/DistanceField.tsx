import { useState } from "react";
import { units } from "../../../map/preferences";
import { FOOT, MILE } from "../../../map/units";
import { useStore } from "../../../sync/hooks";
import { invalid } from "../../../ui/Form";
import { TextField } from "../../../ui/fields";

const METRES_IN: Record<string, number> = { m: 1, km: 1000, ft: FOOT, yd: 3 * FOOT, mi: MILE };
const SPELLINGS: [RegExp, string][] = [
  [/^(m|met(er|re)s?)$/, "m"],
  [/^(km|kilomet(er|re)s?)$/, "km"],
  [/^(ft|feet|foot|')$/, "ft"],
  [/^(yds?|yards?)$/, "yd"],
  [/^(mi|miles?)$/, "mi"],
];

/** A bare number is in feet or metres, as the field says. "0.5 mi" is whatever it says itself. */
export function metresFrom(value: (name: string) => string, name: string): number | undefined {
  const text = value(name).trim().toLowerCase();
  if (!text) return undefined;
  const plain = text.replace(/(?<=[1-9]\d{0,2}),(?=\d{3}(?!\d))/g, "").replace(",", ".");
  const [, amount, word = ""] = /^(\d*\.?\d+)\s*([a-z']*)\.?$/.exec(plain) ?? [];
  const usual = units.get() === "us" ? "ft" : "m";
  const unit = word ? SPELLINGS.find(([spelling]) => spelling.test(word))?.[1] : usual;
  const metres = Number(amount) * (METRES_IN[unit ?? ""] ?? Number.NaN);
  if (!metres) throw invalid(name, "Type a distance, as in 300, 100 m or 0.5 mi.");
  // The Emergency Response Guidebook gives its downwind distances in miles and kilometres.
  if (!word && Number(amount) < (name === "downwind" ? 25 : 1)) {
    const long = usual === "ft" ? "mi" : "km";
    throw invalid(name, `Add its unit: ${amount} ${long}, or ${amount} ${usual}.`);
  }
  return Math.round(metres * 100) / 100;
}

interface Props {
  label: string;
  name: string;
  metres?: number;
  required?: boolean;
}

export function DistanceField({ label, name, metres, required }: Props) {
  const us = useStore(units) === "us";
  const unit = us ? "ft" : "m";
  const first = metres ? `${Math.round(us ? metres / FOOT : metres)} ${unit}` : "";
  const [typed, setTyped] = useState({ text: first, unit });
  // A number that was typed in feet stays in feet when the units are switched.
  const bare = typed.unit !== unit && /^[\d.,]+$/.test(typed.text.trim());
  return (
    <TextField
      label={`${label} (${unit})`}
      name={name}
      value={bare ? `${typed.text.trim()} ${typed.unit}` : typed.text}
      onChange={(event) => setTyped({ text: event.target.value, unit })}
      required={required}
    />
  );
}
