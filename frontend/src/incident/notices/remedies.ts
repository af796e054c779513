/** What one tap on a notice does about it. */
import type { Notice } from "../../api/types";
import { useTable } from "../../sync/hooks";
import { Exit } from "../accountability/passing";
import { AssignRit, useSendToRehab } from "../accountability/relief";
import { useAct } from "../acting";
import { DescribeSite } from "../air/siteDialogs";
import { CallUnits } from "../board/CallUnits";
import { Establish } from "../command/Establish";
import { ProgressReport } from "../command/Reports";
import { Transfer } from "../command/Transfer";
import { useOpen } from "../dialogs";
import { useSettings } from "../doctrine";
import { AddElement } from "../organization/AddElement";
import { useOrganization } from "../organization/context";
import { EditElement } from "../organization/EditElement";
import { AddStaff, FillPosition } from "../organization/FillPosition";
import { isTactical } from "../organization/tree";
import { usePlace } from "../place";
import { InviteCommander } from "../unified/seatDialogs";

export interface Remedy {
  words: string;
  apply(): void;
}

export function useRemedy(notice: Notice): Remedy | undefined {
  const [{ boxes, hasSay, directs, guards }, settings] = [useOrganization(), useSettings()];
  const [open, { act }] = [useOpen(), useAct()];
  const box = boxes.get(notice.subject ?? "");
  const [element, leader] = [box?.element, box?.leader];
  const operations = [...boxes.values()].find((each) => each.element.role === "operations");
  const under = element && isTactical(element) ? box?.above?.element : element;
  const name = notice.suggestion;
  const [unit, toRehab] = [useTable("unit").get(notice.subject ?? ""), useSendToRehab()];
  const inside = useTable("passport").get(notice.subject ?? "")?.inside;
  const { showOnMap, go } = usePlace();
  const site = useTable("feature").get(notice.subject ?? "");
  const show = () => showOnMap(element?.feature ?? notice.subject ?? "");

  const remedies: Record<Exclude<Notice["remedy"], "">, [string, () => void]> = {
    establish_command: ["Establish", () => open(Establish, {})],
    set_up_post: [
      "Set up a post",
      () => act("Set up a post", "command.edit", { mode: "stationary" }),
    ],
    rename_command: [`Use ${name}`, () => act(`Rename ${name}`, "command.edit", { name })],
    report_progress: ["Report", () => open(ProgressReport, {})],
    brief_element: ["Brief", () => element && open(EditElement, { element })],
    name_leader: [
      leader?.since ? "Hand over" : "Name a leader",
      () => leader && open(leader.since ? Transfer : FillPosition, { position: leader }),
    ],
    add_division: [
      `Add ${settings.division_word.toLowerCase()}`,
      () => open(AddElement, { under }),
    ],
    add_branch: ["Add branch", () => open(AddElement, { kind: "branch" as const })],
    add_operations: operations?.leader
      ? [
          "Name its chief",
          () => operations.leader && open(FillPosition, { position: operations.leader }),
        ]
      : ["Add Operations", () => act("Add Operations", "element.add", { role: "operations" })],
    add_staging: ["Add staging", () => act("Add staging", "element.add", { role: "staging" })],
    dispatch: ["Call units", () => open(CallUnits, {})],
    assign_rit: ["Assign RIT", () => open(AssignRit, { point: notice.subject })],
    send_to_rehab: inside
      ? ["Record exit", () => unit && open(Exit, { unit })]
      : ["To rehab", () => unit && toRehab(unit)],
    name_safety_officer: ["Name one", () => open(AddStaff, { role: "safety_officer" as const })],
    move_feature: ["Show it", show],
    check_helispot: ["Check it", show],
    unify_command: ["Unify command", () => open(InviteCommander, { agency: name })],
    name_pio: ["Name one", () => open(AddStaff, { role: "information_officer" as const })],
    add_representative: ["List one", () => go("agencies")],
    staff_jic: ["Staff it", () => go("staff")],
    show_transport: ["Show it", () => go("transport")],
    set_frequency: ["Set one", () => site && open(DescribeSite, { site })],
    show_mission: ["Show it", () => go("air", notice.subject ?? undefined)],
    show_airspace: ["Show it", () => go("airspace", notice.subject ?? undefined)],
    record_delegation: ["Show it", () => go("command")],
  };
  const offered = unit ? directs(unit) : notice.remedy === "assign_rit" ? guards : hasSay(element);
  if (!notice.remedy) return undefined;
  const [words, apply] = remedies[notice.remedy];
  return offered || apply === show ? { words, apply } : undefined;
}
