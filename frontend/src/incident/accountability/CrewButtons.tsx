import {
  ChevronDown,
  DoorClosed,
  DoorOpen,
  Gauge,
  GlassWater,
  LifeBuoy,
  Shuffle,
  UserRoundSearch,
  UsersRound,
} from "lucide-react";
import type { Unit } from "../../api/types";
import { count } from "../../api/words";
import { useNow, useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock, roughly } from "../../ui/time";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { isOnScene } from "../organization/tree";
import { ChangeCrew, MoveMembers, ReportMissing } from "./crewDialogs";
import { useCrew, usePassport } from "./crews";
import { CrewReport, Enter, Exit } from "./passing";
import { AssignRit, useSendToRehab } from "./relief";

interface Props {
  unit: Unit;
  /** For a row of a list, which is about those inside or those outside, and has less room. */
  only?: "inside" | "outside";
}

/** A whole crew goes in or comes out with one tap. Where there is a choice, a dialog asks. */
export function CrewButtons({ unit, only }: Props) {
  const { id, call_sign } = unit;
  const [passport, crew, points] = [usePassport(unit), useCrew(unit), useRecords("entry_point")];
  const [open, { act }, toRehab] = [useOpen(), useAct(), useSendToRehab()];
  const { directs, guards } = useOrganization();
  const inside = passport?.inside ?? 0;
  const someOutside = !inside || inside < crew.length;
  const plainEntry = points.length < 2 && !!unit.personnel && !inside;
  const plainExit =
    !crew.some(({ lost }) => lost) && new Set(crew.map(({ point }) => point)).size < 2;

  function enter() {
    if (plainEntry) act(`${call_sign} in`, "crew.enter", { id });
    else open(Enter, { unit });
  }

  function exit() {
    if (plainExit) act(`${call_sign} out`, "crew.exit", { id });
    else open(Exit, { unit });
  }

  const icon = <T,>(which: T) => (only ? undefined : which);
  const trigger = only ? undefined : (
    <Button aria-label={`Crew of ${call_sign}`}>
      Crew <ChevronDown />
    </Button>
  );
  return (
    <>
      {someOutside && only !== "inside" && (
        <Button icon={icon(DoorOpen)} aria-label={`${call_sign} in`} onPress={enter}>
          In
        </Button>
      )}
      {isOnScene(unit) && only !== "outside" && (
        <Button
          icon={icon(Gauge)}
          aria-label={`Air and position of ${call_sign}`}
          onPress={() => open(CrewReport, { unit })}
        >
          Air
        </Button>
      )}
      {inside > 0 && only !== "outside" && (
        <Button icon={icon(DoorClosed)} aria-label={`${call_sign} out`} onPress={exit}>
          Out
        </Button>
      )}
      {isOnScene(unit) && (
        <Menu label={`Crew of ${call_sign}`} trigger={trigger}>
          {someOutside && (
            <MenuItem icon={DoorOpen} onAction={() => open(Enter, { unit })}>
              In, with details
            </MenuItem>
          )}
          {inside > 0 && (
            <MenuItem icon={DoorClosed} onAction={() => open(Exit, { unit })}>
              Some out, or out elsewhere
            </MenuItem>
          )}
          <MenuItem icon={UsersRound} onAction={() => open(ChangeCrew, { unit })}>
            Names, or change of crew
          </MenuItem>
          {!!unit.personnel && (
            <MenuItem icon={Shuffle} onAction={() => open(MoveMembers, { unit })}>
              Move members to another crew
            </MenuItem>
          )}
          {guards && !inside && (
            <MenuItem icon={LifeBuoy} onAction={() => open(AssignRit, { unit: id })}>
              Make it the RIT
            </MenuItem>
          )}
          {directs(unit) && !inside && !passport?.resting && (
            <MenuItem icon={GlassWater} onAction={() => toRehab(unit)}>
              Send to rehab
            </MenuItem>
          )}
          <MenuItem icon={UserRoundSearch} onAction={() => open(ReportMissing, { unit })}>
            A member is missing
          </MenuItem>
        </Menu>
      )}
    </>
  );
}

/** What a card's marks stand for, in words. */
export function useCrewFacts(unit: Unit): (string | false | null | undefined)[] {
  const [passport, crew, points] = [usePassport(unit), useCrew(unit), useRecords("entry_point")];
  const [{ time_zone }, now] = [useOperation(), useNow(10_000)];
  if (!passport) return [];
  const { inside, entered_at, air, air_at, worked, working_since, cycles } = passport;
  const point = points.find(({ id }) => id === passport.point)?.name;
  const work = 1000 * worked + (working_since ? now - Date.parse(working_since) : 0);
  return [
    crew.flatMap(({ name }) => name || []).join(", "),
    entered_at && `${inside} in at ${point} since ${clock(entered_at, time_zone)}`,
    passport.position,
    air_at && air !== null && `air ${air}% at ${clock(air_at, time_zone)}`,
    cycles > 0 && count(cycles, "cycle"),
    work >= 60_000 && `${roughly(work)} of work`,
  ];
}
