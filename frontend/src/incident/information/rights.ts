/** What to offer this person on a release. The server still decides. */
import { useContext } from "react";
import { AccountContext } from "../../api/queries";
import { useOperation, useRecords } from "../../sync/hooks";
import { useMay, useStanding } from "../acting";
import { useOrganization } from "../organization/context";
import type { Approval, Release } from "./words";

/** Command still has a say over what is said of a closed incident. */
export function useClears(): boolean {
  const [runs, standing, may] = [useOrganization().hasSay(), useStanding(), useMay()];
  return may("release.draft") && (runs || standing?.participation === "jurisdictional");
}

export function useWrites(): boolean {
  const [{ kind }, { mine }, may, runs] = [
    useOperation(),
    useOrganization(),
    useMay(),
    useClears(),
  ];
  const me = useContext(AccountContext)?.id;
  const informs = useRecords("desk").some((desk) => desk.informs && desk.person === me);
  const pio = informs || mine.some(({ role }) => role === "information_officer");
  return may("release.draft") && (kind === "jic" || pio || runs);
}

export function useApproving() {
  const [{ id, status }, standing, may, runs] = [
    useOperation(),
    useStanding(),
    useMay(),
    useClears(),
  ];
  const me = useContext(AccountContext)?.id;
  const over = useRecords("command").some((each) => each.terminated_at) || status === "closed";
  const ours = ({ agency }: Approval) =>
    standing?.agency === agency && standing.role !== "observer";
  const isMine = (approval: Approval) => approval.person === me || (over && ours(approval));

  /** Those that this person may give or record here, their own first. */
  function open({ approvals, status }: Release): Approval[] {
    if (status !== "review" || !may("release.approve")) return [];
    const here = approvals.filter((each) => each.operation === id && each.agency && !each.given_at);
    const rank = (each: Approval) => 2 * Number(isMine(each)) + Number(ours(each));
    return here.filter((each) => rank(each) || runs).sort((a, b) => rank(b) - rank(a));
  }

  /** An officer with no account is asked through their agency's people. */
  const awaitsMe = (release: Release) =>
    open(release).some((each) => isMine(each) || (!each.person && ours(each)));

  return { open, isMine, awaitsMe };
}

export function useAwaitedReleases(): Release[] {
  return useRecords("release")
    .filter(useApproving().awaitsMe)
    .sort((a, b) => Number(b.life_safety) - Number(a.life_safety));
}
