/** Whose move it is on a message. The server still decides. */
import { useContext } from "react";
import { AccountContext } from "../../api/queries";
import type { RecordOf } from "../../api/types";
import { useOperation, useRecords, useTable } from "../../sync/hooks";
import { useMay, useStanding } from "../acting";
import { useOrganization } from "../organization/context";

export type Message = RecordOf<"message">;

export const isSettled = ({ reply_wanted, replied_at, acknowledged_at }: Message) =>
  !!(reply_wanted ? replied_at : acknowledged_at);

export function useAddressing() {
  const [{ id }, standing, may] = [useOperation(), useStanding(), useMay()];
  const [positions, desks, runs] = [
    useTable("position"),
    useTable("desk"),
    useOrganization().hasSay(),
  ];
  const me = useContext(AccountContext)?.id;
  const actsFor = (agency?: string | null) =>
    !!standing && standing.agency === agency && standing.role !== "observer";
  const here = ({ destination }: Message) => destination === id && may("message.reply");

  function isForMe(message: Message): boolean {
    if (!here(message)) return false;
    if (message.to_agency) return actsFor(message.to_agency);
    const post = positions.get(message.to_post ?? "") ?? desks.get(message.to_post ?? "");
    return post?.person ? post.person === me : runs || actsFor(post?.agency);
  }

  return { isForMe, relays: (message: Message) => here(message) && runs && !isForMe(message) };
}

/** The urgent ones first. One that this person wrote is not news to them. */
export function useAwaitedMessages(): Message[] {
  const [{ isForMe }, me] = [useAddressing(), useContext(AccountContext)?.name];
  const { id } = useOperation();
  return useRecords("message")
    .filter((each) => isForMe(each) && !isSettled(each))
    .filter(({ sender, origin }) => sender !== me || origin !== id)
    .sort((a, b) => Number(b.urgent) - Number(a.urgent));
}
