import { useState } from "react";
import { useRecords } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextArea } from "../../ui/fields";
import { useAct } from "../acting";
import { NameFields, OfficerField, useOfficer } from "../organization/OfficerField";
import { holderOf } from "../organization/tree";
import { asRead, type Proposal, SUBJECTS, type Written } from "./proposals";
import { useSeats } from "./seats";
import { HeardNote, useVoice } from "./voice";

const HINTS: Record<Written, string> = {
  objectives: "What is to be achieved, and by when. One on each line.",
  priorities: "What comes first when not everything can be done.",
  plan: "How the objectives are to be met.",
};

/** Starts from the words in effect, or rewords `draft`, which is still open. */
export function Write({
  subject,
  draft,
  onClose,
}: { subject: Written; draft?: Proposal } & Closable) {
  const [{ unified, taken }, { submit }] = [useSeats(), useAct()];
  const inEffect = useRecords("proposal").find(
    (each) => each.subject === subject && each.status === "agreed",
  );
  const voice = useVoice("Proposed by", unified ? taken.map(({ agency }) => agency) : []);
  const { title, noun } = SUBJECTS[subject];
  const verb = draft ? "Reword" : unified ? "Propose" : "Set";

  function write(value: (name: string) => string) {
    const body = { text: value("text"), ...voice.body };
    const words = `${verb} ${noun}: ${body.text}`;
    return draft
      ? submit(words, "proposal.edit", { ...asRead(draft), ...body })
      : submit(words, "proposal.make", { subject, ...body });
  }

  return (
    <FormDialog lengthy title={`${verb} ${noun}`} submit={verb} onSubmit={write} onClose={onClose}>
      <TextArea
        label={title}
        name="text"
        rows={6}
        defaultValue={(draft ?? inEffect)?.text}
        hint={draft ? "Every other commander is asked again." : HINTS[subject]}
        required
        autoFocus
      />
      {voice.field}
    </FormDialog>
  );
}

export function NameChief({ onClose }: Closable) {
  const [officer, { taken }, { submit }] = [useOfficer(), useSeats(), useAct()];
  const voice = useVoice(
    "Proposed by",
    taken.map(({ agency }) => agency),
  );
  const propose = () =>
    submit(`Propose ${officer.name} as Operations Chief`, "proposal.name_chief", {
      ...officer.body,
      proposer: voice.body.agency,
      heard: voice.body.heard,
    });
  return (
    <FormDialog
      title="Propose the Operations Chief"
      submit="Propose"
      onSubmit={propose}
      onClose={onClose}
    >
      <OfficerField label="Officer of" {...officer.field} />
      <NameFields {...officer.field} />
      {voice.field}
      <p className="soft">They take the position once every commander concurs.</p>
    </FormDialog>
  );
}

export function ProposeSingle({ onClose }: Closable) {
  const [{ taken, nameOf }, { submit }] = [useSeats(), useAct()];
  const [under, setUnder] = useState<string>();
  const options = taken.map((seat) => [seat.agency, `${holderOf(seat)}, ${nameOf(seat.agency)}`]);
  return (
    <FormDialog
      title="Return to a single command"
      submit="Propose"
      onSubmit={(value) =>
        submit("Propose a single command", "proposal.single_command", { under: value("under") })
      }
      onClose={onClose}
    >
      <Chips
        label="Under"
        name="under"
        options={Object.fromEntries(options)}
        value={under}
        onChange={setUnder}
        hint="The others stand down once every commander concurs."
      />
    </FormDialog>
  );
}

interface AnswerProps extends Closable {
  proposal: Proposal;
  agency: string;
  objecting?: boolean;
}

/** For an objection, for a proposal that must be read first, and for an answer heard by radio. */
export function Answer({ proposal, agency, objecting, onClose }: AnswerProps) {
  const [{ nameOf, speaksFor }, { submit }] = [useSeats(), useAct()];
  const [answer, setAnswer] = useState<"concur" | "object">(objecting ? "object" : "concur");
  const { noun } = SUBJECTS[proposal.subject];
  const body = { ...asRead(proposal), agency, heard: !speaksFor(agency) };

  function send(value: (name: string) => string) {
    if (answer === "concur") return submit(`Concur on ${noun}`, "proposal.concur", body);
    const reason = value("reason");
    return submit(`Object to ${noun}: ${reason}`, "proposal.object", { ...body, reason });
  }

  return (
    <FormDialog
      title={`${nameOf(agency)} on ${noun}`}
      submit={body.heard ? "Record it" : answer === "concur" ? "Concur" : "Object"}
      onSubmit={send}
      onClose={onClose}
    >
      <HeardNote agency={agency} />
      <blockquote className="prose proposed-words">{proposal.text}</blockquote>
      <Chips
        label="Answer"
        name="answer"
        options={{ concur: "Concurs", object: "Objects" }}
        value={answer}
        onChange={setAnswer}
      />
      {answer === "object" && (
        <TextArea label="Reason" name="reason" rows={2} maxLength={1000} required autoFocus />
      )}
    </FormDialog>
  );
}
