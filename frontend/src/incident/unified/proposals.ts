import type { RecordOf } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { useAct } from "../acting";

export type Proposal = RecordOf<"proposal">;
export type Subject = Proposal["subject"];

export const WRITTEN = ["objectives", "priorities", "plan"] as const;
export type Written = (typeof WRITTEN)[number];

/** In the order that they are shown: each one's heading, and its name in a sentence. */
export const SUBJECTS: Record<Subject, { title: string; noun: string }> = {
  order: { title: "Order of incidents", noun: "the order of incidents" },
  objectives: { title: "Objectives", noun: "the objectives" },
  priorities: { title: "Priorities", noun: "the priorities" },
  plan: { title: "Plan", noun: "the plan" },
  operations_chief: { title: "Operations Chief", noun: "the Operations Chief" },
  single_command: { title: "Single command", noun: "a single command" },
};

export function isWritten(subject: Subject): subject is Written {
  return WRITTEN.some((each) => each === subject);
}

export function useAnswers() {
  const answers = useRecords("answer");
  return ({ id }: Proposal, agency: string) =>
    answers.find((each) => each.proposal === id && each.agency === agency);
}

/** An answer is to the words that were on the screen, and fails if they have changed. */
export function asRead({ id, text }: Proposal) {
  return { id, meta: { was: { text } } };
}

export function useConcur(): (proposal: Proposal) => void {
  const { act } = useAct();
  return (proposal) =>
    act(`Concur on ${SUBJECTS[proposal.subject].noun}`, "proposal.concur", asRead(proposal));
}
