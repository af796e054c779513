/** The parts of a form that a release and its translations share. */
import { useState } from "react";
import { ProblemError } from "../../api/http";
import { useOperation } from "../../sync/hooks";
import { TextArea, TextField } from "../../ui/fields";

const EXERCISE_MARK = "EXERCISE: ";

/** The two texts of a wireless alert, each counted against its limit. */
export function PhoneTexts({
  of,
  lang,
}: {
  of?: { short_text: string; long_text: string };
  lang?: string;
}) {
  return (
    <>
      <Counted
        label="Text for any phone"
        name="short_text"
        most={90}
        initial={of?.short_text}
        lang={lang}
      />
      <Counted
        label="Text for newer phones"
        name="long_text"
        most={360}
        initial={of?.long_text}
        lang={lang}
      />
    </>
  );
}

interface CountedProps {
  label: string;
  name: string;
  most: number;
  initial?: string;
  lang?: string;
}

function Counted({ most, initial = "", ...field }: CountedProps) {
  const [text, setText] = useState(initial);
  const mark = useOperation().exercise ? EXERCISE_MARK : "";
  const used = [...mark, ...text.trim()].length;
  const hint = (
    <span className={used > most ? "unmet" : undefined}>
      {used} of {most} characters{mark && `, with “${mark.trim()}”`}
      {used > most && `. ${used - most} too many`}
    </span>
  );
  return (
    <TextArea
      {...field}
      hint={hint}
      rows={most > 100 ? 4 : 2}
      dir="auto"
      value={text}
      onChange={(event) => setText(event.target.value)}
    />
  );
}

/** Its field appears once the server has taken a word for someone's name. */
export function useNotPeople(initial: string[] = []) {
  const [asked, setAsked] = useState(initial.length > 0);

  async function trying<T>(send: Promise<T>): Promise<T> {
    try {
      return await send;
    } catch (error) {
      if (error instanceof ProblemError && error.problem.rule === "names-withheld") setAsked(true);
      throw error;
    }
  }

  const read = (value: (name: string) => string) =>
    value("not_people")
      .split(/[\s,;]+/)
      .filter(Boolean);
  const field = asked && (
    <TextField
      label="Words that are not a person here"
      name="not_people"
      defaultValue={initial.join(", ")}
      hint="Such as Brown in “Brown smoke”. Never list a person’s name."
    />
  );
  return { trying, read, field };
}
