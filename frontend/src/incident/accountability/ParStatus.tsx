/** What every panel shows of accountability: the PAR and its timer, and how many are inside. */
import { DoorOpen, ListChecks } from "lucide-react";
import { useEffect } from "react";
import { Link } from "wouter";
import { chime } from "../../alarms/siren";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Since, Until } from "../../ui/Since";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { byCallSign } from "../organization/tree";
import { usePlace } from "../place";
import { headCount } from "./crews";
import { ParAnswer } from "./ParAnswer";
import { useOpenPar, useSilentUnits } from "./par";

const MOST_NAMED = 8;

export function ParReading() {
  const [[clock], par, silent] = [useRecords("par_clock"), useOpenPar(), useSilentUnits()];
  const { linkTo } = usePlace();
  if (!par && !clock?.due_at) return null;
  return (
    <Link href={linkTo("par")} className={`button ${par || clock?.warning ? "due" : ""}`}>
      <ListChecks />
      <span>
        {par
          ? `PAR: ${silent.size} left`
          : clock?.due_at && (
              <>
                PAR in <Until moment={clock.due_at} />
              </>
            )}
      </span>
    </Link>
  );
}

export function InsideReading() {
  const [passports, { linkTo }] = [useRecords("passport"), usePlace()];
  if (!passports.some(({ inside }) => inside)) return null;
  return (
    <Link href={linkTo("inside")} className="button">
      <DoorOpen /> {headCount(passports)} inside
    </Link>
  );
}

export function ParBanner() {
  const [par, silent, { units }] = [useOpenPar(), useSilentUnits(), useOrganization()];
  const [[clock], { panel }] = [useRecords("par_clock"), usePlace()];
  const warning = clock?.warning && clock.due_at && <Warning due={clock.due_at} />;
  if (!par || panel === "par") return warning;
  const waiting = byCallSign(units.filter(({ id }) => silent.has(id)));
  // A released unit has no card to answer from.
  const gone = waiting.find(({ status }) => status === "released");
  const names =
    waiting.length > MOST_NAMED
      ? `${waiting.length} units`
      : waiting.map((unit) => unit.call_sign).join(", ");
  return (
    <>
      <div className="advice urgent row">
        <ListChecks />
        <p className="grow prose">
          <strong>PAR {par.number}</strong> is waiting for {names}.
        </p>
        <Since moment={par.started_at} />
        {gone && <ParAnswer name={gone.call_sign} units={[gone]} byName />}
      </div>
      {warning}
    </>
  );
}

function Warning({ due }: { due: string }) {
  const [mine, { act }] = [useOrganization().accountsFor(), useAct()];
  useEffect(() => {
    if (mine) chime();
  }, [mine]);
  return (
    <div className="advice row" role="alert">
      <ListChecks />
      <p className="grow">
        <strong>The next PAR is due</strong> in <Until moment={due} />.
      </p>
      {mine && <Button onPress={() => act("Call a PAR", "par.start", {})}>Call it now</Button>}
    </div>
  );
}
