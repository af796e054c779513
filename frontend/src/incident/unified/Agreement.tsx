import { Check, Hand, Hourglass, Pencil, Radio, X } from "lucide-react";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock } from "../../ui/time";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { holderOf } from "../organization/tree";
import { Answer, NameChief, Write } from "./proposalDialogs";
import {
  isWritten,
  type Proposal,
  SUBJECTS,
  type Subject,
  useAnswers,
  useConcur,
} from "./proposals";
import { isOperationsChief, useSeats } from "./seats";
import { Heard, Whose } from "./voice";

/** One subject: what is in effect and, under it, what is proposed in its place. */
export function Agreement({ subject }: { subject: Subject }) {
  const [{ unified, atThePost, leader }, { time_zone }] = [useSeats(), useOperation()];
  const proposals = useRecords("proposal").filter((each) => each.subject === subject);
  const chief = useRecords("position").find(isOperationsChief);
  const draft = proposals.find(({ status }) => status === "open");
  const agreed = proposals.find(({ status }) => status === "agreed");
  const [open, { title, noun }] = [useOpen(), SUBJECTS[subject]];
  const ofChief = subject === "operations_chief";
  const [text, since] = ofChief
    ? [holderOf(chief), chief?.since]
    : subject !== "single_command"
      ? [agreed?.text, agreed?.decided_at]
      : [];
  const expected = unified && (ofChief || isWritten(subject));
  // The chart and the area's ranking show the others, unless there is something to compare.
  if (!(draft || expected || (text && isWritten(subject)))) return null;

  const verb = unified ? "Propose" : "Set";
  const propose = () => (isWritten(subject) ? open(Write, { subject }) : open(NameChief, {}));
  return (
    <section className="card agreement" aria-label={title}>
      <header className="row">
        <h3>{title}</h3>
        <p className="grow soft">
          {since ? `Since ${clock(since, time_zone)}` : !draft && "None agreed yet"}
        </p>
        {atThePost && leader && !draft && (
          <Button tone="quiet" icon={Pencil} aria-label={`${verb} ${noun}`} onPress={propose}>
            {text ? "Change" : verb}
          </Button>
        )}
      </header>
      {text && <p className="prose">{text}</p>}
      {draft && <Draft proposal={draft} />}
    </section>
  );
}

function Draft({ proposal }: { proposal: Proposal }) {
  const [{ taken, own, nameOf, speaksFor, atThePost }, { time_zone }] = [
    useSeats(),
    useOperation(),
  ];
  const [open, { act }, concur, answerOf] = [useOpen(), useAct(), useConcur(), useAnswers()];
  const { id, subject, agency } = proposal;
  const { noun } = SUBJECTS[subject];
  const mine = own?.since ? { ...answerOf(proposal, own.agency), agency: own.agency } : undefined;
  const heard = !speaksFor(agency) && taken.some((seat) => seat.agency === agency);
  return (
    <div className="draft">
      <div className="row">
        <p className="grow lines soft prose">
          Proposed by {nameOf(agency)} at {clock(proposal.at, time_zone)}
        </p>
        {atThePost && (
          <Menu label={`Proposal of ${noun}`}>
            {isWritten(subject) && (
              <MenuItem icon={Pencil} onAction={() => open(Write, { subject, draft: proposal })}>
                Reword
              </MenuItem>
            )}
            {subject === "operations_chief" && (
              <MenuItem icon={Pencil} onAction={() => open(NameChief, {})}>
                Propose another
              </MenuItem>
            )}
            {mine?.concurs && (
              <MenuItem
                icon={Hand}
                onAction={() => open(Answer, { proposal, agency: mine.agency, objecting: true })}
              >
                Object after all
              </MenuItem>
            )}
            <MenuItem
              icon={heard ? Radio : X}
              note={heard ? "heard by radio" : undefined}
              onAction={() => act(`Withdraw ${noun}`, "proposal.withdraw", { id, heard })}
            >
              Withdraw
            </MenuItem>
          </Menu>
        )}
      </div>
      <blockquote className="prose proposed-words">{proposal.text}</blockquote>
      <ul aria-label="Answers">
        {taken.map((seat) => (
          <AnswerRow key={seat.id} proposal={proposal} agency={seat.agency} />
        ))}
      </ul>
      {mine && !mine.concurs && (
        <div className="row answering">
          <Button tone="primary" icon={Check} onPress={() => concur(proposal)}>
            Concur
          </Button>
          {!mine.id && (
            <Button
              icon={Hand}
              onPress={() => open(Answer, { proposal, agency: mine.agency, objecting: true })}
            >
              Object
            </Button>
          )}
        </div>
      )}
    </div>
  );
}

function AnswerRow({ proposal, agency }: { proposal: Proposal; agency: string }) {
  const [{ nameOf, speaksFor, atThePost }, open] = [useSeats(), useOpen()];
  const answer = useAnswers()(proposal, agency);
  const [state, Icon, words] = !answer
    ? (["awaited", Hourglass, "Awaited"] as const)
    : answer.concurs
      ? (["concurs", Check, "Concurs"] as const)
      : (["objects", Hand, "Objects"] as const);
  return (
    <li className="row" aria-label={nameOf(agency)}>
      <p className="grow lines">
        <span className="row">
          <Whose agency={agency} />
          <span className={`state ${state}`}>
            <Icon /> {words}
          </span>
        </span>
        {answer?.reason && <span className="prose">{answer.reason}</span>}
        <Heard by={answer?.heard && answer.recorded_by} />
      </p>
      {atThePost && !speaksFor(agency) && !answer?.concurs && (
        <Button
          tone="quiet"
          icon={Radio}
          aria-label={`Record answer of ${nameOf(agency)}, heard by radio`}
          onPress={() => open(Answer, { proposal, agency })}
        >
          Record answer
        </Button>
      )}
    </li>
  );
}
