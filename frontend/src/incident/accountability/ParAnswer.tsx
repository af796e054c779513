import type { Unit } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { useCalls, useOpenPar } from "./par";

const MOST_NAMED = 4;

interface Props {
  name: string;
  units: Unit[];
  /** For one unit. One that the PAR was called to find is answered for in no other way. */
  byName?: boolean;
  /** In place of the call signs, where they stand beside it. */
  words?: string;
}

/** One tap answers for those of these that are silent, and for no crew that has a member lost. */
export function ParAnswer({ name, units, byName, words }: Props) {
  const [par, calls, members] = [useOpenPar(), useCalls(), useRecords("crew_member")];
  const [{ accountsFor }, { act }] = [useOrganization(), useAct()];
  const answering = units.filter((unit) => {
    const call = calls.get(unit.id);
    if (!call || call.answered_at || !accountsFor(unit)) return false;
    return call.sought
      ? byName && !members.some((each) => each.lost && each.unit === unit.id)
      : true;
  });
  if (!par || !answering.length) return null;
  const body = { id: par.id, units: answering.map(({ id }) => id) };
  const signs = answering.map((unit) => unit.call_sign);
  const who = signs.length > MOST_NAMED ? `${signs.length} units` : signs.join(", ");
  const all = !byName && answering.length === units.length;
  return (
    <Button
      tone={words ? "plain" : "primary"}
      className="par"
      aria-label={`PAR for ${name}`}
      onPress={() => act(`PAR for ${name}`, "par.answer", body)}
    >
      {words ?? (all ? "Has PAR" : `PAR: ${who}`)}
    </Button>
  );
}
