import { useState } from "react";
import { capitalized } from "../../api/words";
import { Toggles } from "../../ui/fields";

const together = new Intl.ListFormat("en-GB");

interface Props {
  label: string;
  phrases: string[];
  single?: boolean;
  /** The phrases that are tapped and whatever is typed, as one says them. */
  onChange(said: string): void;
}

export function PhraseField({ label, phrases, single, onChange }: Props) {
  const [said, setSaid] = useState({ tapped: [] as string[], typed: "" });

  function change(next: typeof said) {
    setSaid(next);
    onChange(together.format([...next.tapped, next.typed.trim()].filter(Boolean)));
  }

  const short = (phrase: string) => capitalized(phrase.replace(/^(an?|the) /, ""));
  return (
    <Toggles
      label={label}
      single={single}
      options={Object.fromEntries(phrases.map((phrase) => [phrase, short(phrase)]))}
      value={said.tapped}
      onChange={(tapped) => change({ tapped, typed: single ? "" : said.typed })}
    >
      <input
        className="input"
        aria-label={`${label}, in other words`}
        placeholder={phrases.length ? "Other" : ""}
        autoCapitalize="none"
        maxLength={120}
        value={said.typed}
        onChange={(event) =>
          change({ tapped: single ? [] : said.tapped, typed: event.target.value })
        }
      />
    </Toggles>
  );
}
