/** Whose word is being entered, and how that is shown afterwards. */
import { Radio } from "lucide-react";
import { useState } from "react";
import { Select } from "../../ui/fields";
import { AgencyTag } from "../../ui/Tags";
import { useStanding } from "../acting";
import { useSeats } from "./seats";

/** This person's own agency, unless they choose one of `others` as heard by radio. */
export function useVoice(label: string, others: string[]) {
  const [{ nameOf, atThePost }, own = ""] = [useSeats(), useStanding()?.agency];
  const [agency, setAgency] = useState(own);
  const heard = atThePost ? others.filter((each) => each !== own) : [];
  const options = Object.fromEntries([
    [own, nameOf(own)],
    ...heard.map((each) => [each, `${nameOf(each)}, heard by radio`]),
  ]);
  return {
    body: { agency, heard: agency !== own },
    field: heard.length > 0 && (
      <Select label={label} name="agency" options={options} value={agency} onChange={setAgency} />
    ),
  };
}

export function Whose({ agency }: { agency: string }) {
  return <AgencyTag code={agency} kind={useSeats().kindOf(agency)} />;
}

export function Heard({ by }: { by: string | false | undefined }) {
  if (!by) return null;
  return (
    <span className="soft heard">
      <Radio /> Heard by radio, recorded by {by}
    </span>
  );
}

/** Stands in a dialog that acts for another agency. */
export function HeardNote({ agency }: { agency: string }) {
  const { nameOf, speaksFor } = useSeats();
  if (speaksFor(agency)) return null;
  return (
    <p className="advice news row">
      <Radio />
      <span className="grow">
        This is for {nameOf(agency)} to say. It is recorded as heard by radio, under your name.
      </span>
    </p>
  );
}
