/** Turns the picture, and what is waiting to join it, into what the map draws. */
import { useMemo } from "react";
import type { Feature, MapSymbol } from "../../api/types";
import { restriction } from "../../api/words";
import type { Drawn } from "../../map/FeatureLayer";
import { aviationText } from "../../map/geometry";
import { useTable, useWaiting } from "../../sync/hooks";
import { unitsUnder } from "../board/lanes";
import { isOnScene, type Tree } from "../organization/tree";
import { floorName } from "./ground/floors";
import { showsOn } from "./ground/Guides";
import { searchStatus } from "./ground/searchStatus";

const MOST_CALL_SIGNS = 6;

export function useDrawn(
  symbols: MapSymbol[],
  { boxes }: Tree,
  floor: string,
  highlighted?: string,
  leftOut?: string,
): Drawn[] {
  const [features, waiting] = [useTable("feature"), useWaiting()];
  const sites = useTable("landing_site");

  return useMemo(() => {
    const catalogue = new Map(symbols.map((symbol) => [symbol.category, symbol]));
    const captions = new Map<string | null | undefined, string>();
    for (const box of boxes.values()) {
      const here = unitsUnder(box)
        .filter(isOnScene)
        .map((unit) => unit.call_sign);
      captions.set(
        box.element.feature,
        here.length > MOST_CALL_SIGNS ? `${here.length} units` : here.join(", "),
      );
    }

    const drawn = new Map<string, Drawn>();
    for (const feature of features.values()) {
      const { id, geometry, label, category } = feature;
      const symbol = catalogue.get(category);
      if (!symbol || id === leftOut || !showsOn(floor, feature)) continue;
      // A name in the middle of the boundary would stand among the incidents, and say nothing.
      const name = label || (category === "area_boundary" ? "" : symbol.name);
      drawn.set(id, {
        id,
        symbol,
        geometry,
        name: sites.get(id)?.closed ? `${name} CLOSED` : name,
        caption: captions.get(id) ?? captionOf(feature, symbol, floor),
        restriction: restriction(feature),
        selected: id === highlighted,
        hollow: !!feature.floor && !floor,
      });
    }

    const unsent = { pending: true, caption: "Not sent yet" };
    for (const letter of waiting) {
      if (letter.name === "feature.add" || letter.name === "field.report_hazard") {
        const { id = letter.key, category = "hazard", geometry, label } = letter.body;
        const symbol = catalogue.get(category);
        if (symbol && !drawn.has(id))
          drawn.set(id, { id, symbol, geometry, name: label || symbol.name, ...unsent });
      } else if (letter.name === "feature.edit") {
        const [{ id, geometry }, before] = [letter.body, drawn.get(letter.body.id)];
        if (before && geometry) drawn.set(id, { ...before, geometry, ...unsent });
      }
    }
    return [...drawn.values()];
  }, [symbols, features, sites, boxes, waiting, floor, highlighted, leftOut]);
}

function captionOf(feature: Feature, symbol: MapSymbol, floorShown: string): string {
  const { geometry, floor, label } = feature;
  if (symbol.aviation && geometry.type === "Point") return aviationText(geometry);
  const unsaid = floor && !floorShown && !label.includes(floorName(floor));
  return searchStatus(feature) || (unsaid ? floorName(floor) : "");
}
