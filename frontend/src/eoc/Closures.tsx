import { Plus } from "lucide-react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { dotted, restriction } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { usePlace } from "../incident/place";
import { Topic } from "../incident/requests/Topic";
import { useOperation } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Item, Items } from "../ui/Items";
import { RestrictedTag } from "../ui/Tags";
import { CLOSURES, useEverywhere } from "./picture";

export const useClosures = () =>
  useEverywhere("feature").filter(({ record }) => CLOSURES.includes(record.category));

/** Every closure on any linked map, so that nobody lists one twice. */
export function Closures() {
  const [{ id: here }, may, { act }, { drawOnMap }] = [
    useOperation(),
    useMay(),
    useAct(),
    usePlace(),
  ];
  const button = (
    <Button icon={Plus} onPress={() => drawOnMap("road_closure")}>
      Close a road
    </Button>
  );
  return (
    <Topic title="Road closures" button={may("feature.add") && button}>
      <Items none="None. Those on a linked incident's map appear here by themselves.">
        {useClosures().map(({ record, operation }) => {
          const { id, label, category, remarks, agency } = record;
          const name = label || (category === "roadblock" ? "Roadblock" : "Unnamed closure");
          const reopen = (
            <Button onPress={() => act(`Reopen ${name}`, "feature.remove", { id })}>Reopen</Button>
          );
          return (
            <Item
              key={id}
              label={name}
              tools={operation.id === here && may("feature.remove", record) && reopen}
            >
              <Link href={`${pathOf(operation)}?selected=${id}`}>
                <strong>{name}</strong>
              </Link>{" "}
              <RestrictedTag to={restriction(record)} />
              <p className="soft">
                {dotted(agency, operation.id !== here && operation.name, remarks)}
              </p>
            </Item>
          );
        })}
      </Items>
    </Topic>
  );
}
