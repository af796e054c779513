import "./unified.css";
import { UsersRound } from "lucide-react";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { Answer } from "./proposalDialogs";
import { SUBJECTS, useAnswers, useConcur } from "./proposals";
import { NameCommander } from "./seatDialogs";
import { useSeats } from "./seats";

/** Nobody should concur with words that are cut short, so anything longer is opened first. */
const MOST_CHARACTERS = 160;
const MOST_LINES = 3;

/** For the agency whose commander, or whose answer, the others are waiting for. */
export function AwaitedAnswers() {
  const [{ own, nameOf }, proposals, answerOf] = [useSeats(), useRecords("proposal"), useAnswers()];
  const [open, { act }, concur] = [useOpen(), useAct(), useConcur()];
  if (!own) return null;
  const { agency } = own;
  if (!own.since) {
    return (
      <div className="advice news row awaiting" role="status" aria-label="Awaited">
        <UsersRound />
        <p className="grow prose">
          <strong>{nameOf(agency)} is invited into unified command.</strong>
        </p>
        <div className="row">
          <Button tone="primary" onPress={() => open(NameCommander, { seat: own })}>
            Join
          </Button>
          <Button onPress={() => act("Decline the seat", "unified.decline", {})}>Decline</Button>
        </div>
      </div>
    );
  }

  const [proposal, ...later] = proposals
    .filter((each) => each.status === "open" && !answerOf(each, agency))
    .sort((a, b) => a.at.localeCompare(b.at));
  if (!proposal) return null;
  const { text } = proposal;
  const brief = text.length <= MOST_CHARACTERS && text.split("\n").length <= MOST_LINES;
  return (
    <div key={proposal.id} className="advice news row awaiting" role="status" aria-label="Awaited">
      <UsersRound />
      <p className="grow lines">
        <strong className="prose">
          {nameOf(proposal.agency)} proposes {SUBJECTS[proposal.subject].noun}
        </strong>
        {brief && <span className="prose">{text}</span>}
        {later.length > 0 && <span className="soft">{later.length} more after this</span>}
      </p>
      <div className="row">
        {brief && (
          <Button tone="primary" onPress={() => concur(proposal)}>
            Concur
          </Button>
        )}
        <Button
          tone={brief ? "plain" : "primary"}
          onPress={() => open(Answer, { proposal, agency, objecting: brief })}
        >
          {brief ? "Object" : "Read and answer"}
        </Button>
      </div>
    </div>
  );
}
