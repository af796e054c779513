import {
  ArrowRightLeft,
  MapPin,
  Pencil,
  Plus,
  Split,
  Trash2,
  Truck,
  UserRound,
  UserRoundPlus,
} from "lucide-react";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { useAct } from "../acting";
import { SelectionBar } from "../board/SelectionBar";
import { BenchmarkMenu } from "../command/Benchmarks";
import { usePartAt } from "../complex/links";
import { SplitOut } from "../complex/SplitOut";
import { useOpen } from "../dialogs";
import { NoticeRow } from "../notices/NoticeRow";
import { usePlace } from "../place";
import { AskForResources } from "../requests/AskForResources";
import { AddElement } from "./AddElement";
import { useOrganization } from "./context";
import { EditElement, MoveElement } from "./EditElement";
import { FillPosition } from "./FillPosition";
import { PositionDialog } from "./PositionDialog";
import { type Box, holderOf, isTactical, isTeam, isWaiting } from "./tree";

/** The selected element, and all that can be done with it. */
export function ElementBar({ box }: { box: Box }) {
  const { element, leader } = box;
  const { id, name, feature } = element;
  const [{ hasSay, notices }, { showOnMap, drawOnMap }] = [useOrganization(), usePlace()];
  const [open, { act }] = [useOpen(), useAct()];
  const [mine, part] = [hasSay(element), usePartAt(element)];
  const facts = [
    leader?.since && `${leader.title}: ${holderOf(leader)}`,
    element.designation !== name && element.designation && `“${element.designation}”`,
    element.channel,
    element.objective,
  ];

  return (
    <SelectionBar label={`Element ${name}`} title={name} facts={facts}>
      {notices
        .get(id)
        ?.filter(({ strength }) => strength !== "do")
        .map((notice) => (
          <NoticeRow key={notice.id} notice={notice} />
        ))}
      <div className="row wrap">
        {leader && (
          <Button
            icon={leader.since ? UserRound : UserRoundPlus}
            onPress={() =>
              leader.since || !mine
                ? open(PositionDialog, { id: leader.id })
                : open(FillPosition, { position: leader })
            }
          >
            {leader.title}
          </Button>
        )}
        {mine && (
          <Button icon={Pencil} onPress={() => open(EditElement, { element })}>
            Brief
          </Button>
        )}
        {mine && isTactical(element) && <BenchmarkMenu element={element} />}
        {part && hasSay() && (
          <Button icon={Split} onPress={() => open(SplitOut, { part })}>
            Split out
          </Button>
        )}
        {feature && (
          <Button icon={MapPin} aria-label="Show on the map" onPress={() => showOnMap(feature)} />
        )}
        {mine && (
          <Menu label={`More for ${name}`}>
            {!feature && (isTactical(element) || isWaiting(element)) && (
              <MenuItem icon={MapPin} onAction={() => drawOnMap(id)}>
                Draw on the map
              </MenuItem>
            )}
            {!isTeam(element) && (
              <MenuItem icon={Truck} onAction={() => open(AskForResources, { element })}>
                Ask for resources
              </MenuItem>
            )}
            <MenuItem icon={ArrowRightLeft} onAction={() => open(MoveElement, { element })}>
              Move under another
            </MenuItem>
            {leader && !leader.since && (
              <MenuItem icon={UserRound} onAction={() => open(PositionDialog, { id: leader.id })}>
                Checklist
              </MenuItem>
            )}
            {!isTeam(element) && !isWaiting(element) && (
              <MenuItem icon={Plus} onAction={() => open(AddElement, { under: element })}>
                Add under it
              </MenuItem>
            )}
            {!part && (
              <MenuItem
                icon={Trash2}
                onAction={() =>
                  act(`Stand down ${name}`, isTeam(element) ? "team.disband" : "element.remove", {
                    id,
                  })
                }
              >
                {isTeam(element) ? "Disband" : "Stand down"}
              </MenuItem>
            )}
          </Menu>
        )}
      </div>
    </SelectionBar>
  );
}
