import { Plus } from "lucide-react";
import type { Element, Feature } from "../../api/types";
import { count, dotted } from "../../api/words";
import { SymbolIcon } from "../../map/SymbolIcon";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Item } from "../../ui/Items";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useSymbols } from "../doctrine";
import { useOrganization } from "../organization/context";
import { FillPosition } from "../organization/FillPosition";
import { holderOf } from "../organization/tree";
import { usePlace } from "../place";
import { Topic } from "../requests/Topic";
import { AREAS } from "./branch";
import { RuleNotices } from "./RuleNotices";

const ROLES: Element["role"][] = [
  "ems_branch",
  "triage_unit",
  "treatment_unit",
  "transport_group",
  "healthcare_coordinator",
  "transport_coordinator",
  "morgue_unit",
];
const SHOWN: Feature["category"][] = [...AREAS, "treatment_area", "casualty_collection"];

/** Where the branch works, and who leads each part of it. */
export function Areas() {
  const [features, patients, symbols] = [
    useRecords("feature"),
    useRecords("patient"),
    useSymbols(),
  ];
  const [{ boxes, hasSay }, { showOnMap, drawOnMap }] = [useOrganization(), usePlace()];
  const [may, open, { act }] = [useMay(), useOpen(), useAct()];
  const symbolOf = (category: string) => symbols?.find((each) => each.category === category);
  const drawn = features.filter(({ category }) => SHOWN.includes(category));
  const lacking = AREAS.filter((each) => !drawn.some(({ category }) => category === each));
  const parts = ROLES.flatMap((role) =>
    [...boxes.values()].filter(({ element }) => element.role === role),
  );
  const setUp = () => act("Set up the EMS branch", "template.apply", { template: "mass_casualty" });
  const unbuilt = hasSay() && !parts.some(({ element }) => element.role === "ems_branch");
  return (
    <>
      {(drawn.length > 0 || may("feature.add")) && (
        <Topic title="Areas">
          <RuleNotices rules={["morgue-apart"]} />
          <div className="row wrap">
            {drawn.map(({ id, label, category }) => {
              const [symbol, held] = [symbolOf(category), patients.filter((p) => p.area === id)];
              return (
                <Button key={id} onPress={() => showOnMap(id)}>
                  <SymbolIcon category={category} />
                  {dotted(label || symbol?.name, held.length > 0 && count(held.length, "patient"))}
                </Button>
              );
            })}
            {may("feature.add") &&
              lacking.map((each) => (
                <Button
                  key={each}
                  tone="quiet"
                  icon={Plus}
                  aria-label={`Place the ${symbolOf(each)?.name.toLowerCase()}`}
                  onPress={() => drawOnMap(each)}
                >
                  {symbolOf(each)?.name.replace(" area", "")}
                </Button>
              ))}
          </div>
        </Topic>
      )}
      {(parts.length > 0 || unbuilt) && (
        <Topic title="EMS branch" button={unbuilt && <Button onPress={setUp}>Set it up</Button>}>
          {unbuilt && (
            <p className="soft">
              Adds triage, treatment, transport and ambulance staging to the chart.
            </p>
          )}
          <ul className="items">
            {parts.map(({ element, leader }) => (
              <Item
                key={element.id}
                tools={
                  leader &&
                  !leader.since &&
                  hasSay(element) && (
                    <Button
                      aria-label={`Name the leader of ${element.name}`}
                      onPress={() => open(FillPosition, { position: leader })}
                    >
                      Name one
                    </Button>
                  )
                }
              >
                <strong>{element.name}</strong>{" "}
                <span className="soft">
                  {dotted(holderOf(leader) || "No leader", element.channel)}
                </span>
              </Item>
            ))}
          </ul>
        </Topic>
      )}
    </>
  );
}
