import { useId } from "react";
import type { ActionBody, Feature } from "../../../api/types";
import { entriesOf } from "../../../api/words";
import { Chips, Toggles } from "../../../ui/fields";
import { useAct, useMay } from "../../acting";

type Item = ActionBody<"helispot.check">["item"];

export const HELICOPTERS: Record<ActionBody<"helispot.size">["helicopter"], string> = {
  type_1: "Type 1",
  type_2: "Type 2",
  type_3: "Type 3",
  air_ambulance: "Air ambulance",
};
export const CHECKS: Record<Item, string> = {
  slope: "Slope",
  dust: "Dust",
  debris: "Debris",
  crash_rescue: "Crash rescue",
};

/** A helibase has no pad drawn, and takes the largest until someone says otherwise. */
export const sizeOf = ({ guides, details }: Feature) =>
  (guides[0]?.key ?? details.helicopter ?? "type_1") as keyof typeof HELICOPTERS;

export function LandingSite({ site }: { site: Feature }) {
  const [{ act }, may, { id, label, details }] = [useAct(), useMay(), site];
  const done = details.checks ?? [];
  const [sized, group] = [sizeOf(site), useId()];

  function check(now: Item[]) {
    const [item] =
      entriesOf(CHECKS).find(([each]) => now.includes(each) !== done.includes(each)) ?? [];
    if (item) act(`Check ${label}`, "helispot.check", { id, item, done: now.includes(item) });
  }

  return (
    <>
      {may("helispot.size", site) ? (
        <Chips
          label="Sized for"
          name={group}
          options={HELICOPTERS}
          value={sized}
          onChange={(helicopter) => act(`Size ${label}`, "helispot.size", { id, helicopter })}
        />
      ) : (
        <p>Sized for: {HELICOPTERS[sized]}</p>
      )}
      {may("helispot.check") ? (
        <Toggles label="Checked" options={CHECKS} value={done} onChange={check} />
      ) : (
        <p>Checked: {done.map((each) => CHECKS[each]).join(", ") || "nothing yet"}</p>
      )}
    </>
  );
}
