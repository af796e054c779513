import { v4 as uuid } from "uuid";
import type { ActionBody, Audience } from "../../../api/types";
import { useRecords, useTable } from "../../../sync/hooks";
import type { Action } from "../../../sync/letters";
import { reportRefusal } from "../../../ui/Toasts";
import { useAct, useMay } from "../../acting";
import { usePlace } from "../../place";
import type { Layer, Plan } from "./words";

type Copy = Omit<ActionBody<"feature.add">, "id"> & { label: string };

/** Copies something from a layer onto the incident's map, once, with any floors that its plan gives. */
export function useAdopting(copy: Copy | undefined, plan?: Plan) {
  const [{ submitAll }, { showOnMap }, may] = [useAct(), usePlace(), useMay()];
  const outline = JSON.stringify(copy?.geometry.coordinates);
  const existing = useRecords("feature").find(
    ({ category, geometry }) =>
      category === copy?.category && JSON.stringify(geometry.coordinates) === outline,
  );
  if (!copy || !(existing || may("feature.add"))) return undefined;

  async function adopt(copy: Copy): Promise<void> {
    if (existing) return showOnMap(existing.id);
    const [id, words] = [uuid(), `${copy.label || "A feature"} added to the incident`];
    const label = [...copy.label].slice(0, 200).join("");
    const actions: Action[] = [{ name: "feature.add", body: { ...copy, id, label } }];
    if (plan?.floors && copy.category === "building") {
      const body = { id, floors: plan.floors, basements: plan.basements ?? undefined };
      actions.push({ name: "building.describe", body });
    }
    await submitAll(words, actions).then(
      () => showOnMap(id),
      (error) => reportRefusal(words, error),
    );
  }

  const offer = copy.category === "building" ? "Use this building" : "Add to the incident";
  return { words: existing ? "Show on the incident" : offer, adopt: () => adopt(copy) };
}

/** A copy is seen by no more people than its layer is. */
export function useAudienceOf(layer: Layer | undefined): Audience | undefined {
  const imported = useTable("layer").get(layer?.id ?? "");
  if (!layer) return undefined;
  const { level, agencies = [] }: Audience = imported?.audience ?? {
    level: layer.shared_with === "agency" ? "agencies" : layer.shared_with,
  };
  if (level !== "agencies") return { level };
  return { level, agencies: [...new Set([layer.agency, ...agencies])] };
}
