import { useId, useRef, useState } from "react";
import { count } from "../../api/words";
import { useRecords, useWaiting } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Toggles } from "../../ui/fields";
import { useAct } from "../acting";
import { useWhereabouts } from "./branch";
import { CategoryButtons } from "./CategoryButtons";
import { CategoryTag } from "./Counts";
import { keyOf } from "./tags";
import { type Category, NEEDS } from "./words";

const MARKS = { ...NEEDS, responder: "Responder" };

/** A tag number and one tap, and it is ready for the next. */
export function TagPad() {
  const [patients, whereabouts, { act }] = [useRecords("patient"), useWhereabouts(), useAct()];
  const [id, field] = [useId(), useRef<HTMLInputElement>(null)];
  const [tag, setTag] = useState("");
  const [marks, setMarks] = useState<(keyof typeof MARKS)[]>([]);
  const [letters, setLetters] = useState(false);
  const [lacking, setLacking] = useState(false);
  const key = keyOf(tag);
  const known = key ? patients.find((each) => each.key === key) : undefined;
  const unsent = useWaiting().filter(({ name }) => name === "patient.triage").length;

  function enter(category: Category) {
    field.current?.focus();
    setLacking(!key);
    if (!key) return;
    const needs = marks.filter((each) => each !== "responder");
    const group = marks.includes("responder") ? "responder" : undefined;
    act(`Tag ${tag} ${category}`, "patient.triage", { tag, category, needs, group });
    setTag("");
    setMarks([]);
  }

  return (
    <section className="card tag-pad stack close" aria-label="Enter a patient">
      <div className="row">
        <label htmlFor={id}>Tag</label>
        <input
          id={id}
          ref={field}
          className="input grow"
          inputMode={letters ? "text" : "numeric"}
          autoComplete="off"
          autoCapitalize="characters"
          maxLength={24}
          placeholder="Number"
          aria-describedby={`${id}-note`}
          value={tag}
          onChange={(event) => setTag(event.target.value)}
        />
        <Button
          className="touch-only"
          aria-label={letters ? "Type digits" : "Type letters"}
          onPress={() => setLetters(!letters)}
        >
          {letters ? "123" : "ABC"}
        </Button>
      </div>
      <Toggles label="If it applies" options={MARKS} value={marks} onChange={setMarks} />
      <CategoryButtons onChoose={enter} />
      <p id={`${id}-note`} className={lacking && !key ? "field-error" : "soft"} aria-live="polite">
        {known ? (
          <>
            <strong>Tag {known.tag} is in already:</strong> <CategoryTag of={known.category} />{" "}
            {whereabouts(known)}. A tap triages them again.
          </>
        ) : unsent > 1 && !key ? (
          `${count(unsent, "patient")} waiting to be sent. Carry on.`
        ) : (
          "Type the tag's number, then tap the medic's category."
        )}
      </p>
    </section>
  );
}
