import "./layers.css";
import { useQuery } from "@tanstack/react-query";
import { ClipboardList, X } from "lucide-react";
import { useEffect } from "react";
import { bodyOf, explain } from "../../../api/http";
import type { MapSymbol } from "../../../api/types";
import { sourceOf, useMap } from "../../../map/context";
import { shapeOf } from "../../../map/geometry";
import { SymbolIcon } from "../../../map/SymbolIcon";
import { useSymbol } from "../../../map/setup";
import { NOTHING } from "../../../map/style";
import { useSync } from "../../../sync/hooks";
import { Button } from "../../../ui/Button";
import type { Closable } from "../../../ui/Dialog";
import { Loading, Notice } from "../../../ui/Status";
import { useOpen } from "../../dialogs";
import { AdoptButton } from "./AdoptButton";
import { useAdopting, useAudienceOf } from "./adopting";
import { HIGHLIGHT } from "./looks";
import { PlanDialog } from "./PlanDialog";
import { Facts, Hazards } from "./PlanFacts";
import { usePlan } from "./queries";
import { type Layer, type LayerFeature, titleOf, valueText } from "./words";

export default function ReferenceCard({
  layer,
  id,
  onClose,
}: { layer: Layer; id: number } & Closable) {
  const [map, { api }, open] = [useMap(), useSync(), useOpen()];
  const params = { path: { layer: layer.id, layer_feature: id } };
  const { data: feature, error } = useQuery({
    queryKey: ["layer feature", id],
    queryFn: () => bodyOf(api.GET("/api/v1/layers/{layer}/features/{layer_feature}/", { params })),
  });
  const [plan, symbol] = [usePlan(feature?.plan), useSymbol(feature?.category ?? layer.category)];
  const audience = useAudienceOf(layer);
  const adopting = useAdopting(feature && symbol && { ...copyOf(feature, symbol), audience }, plan);

  useEffect(() => {
    if (feature) void sourceOf(map, HIGHLIGHT).setData(feature.geometry);
    return () => void (map.getSource(HIGHLIGHT) && sourceOf(map, HIGHLIGHT).setData(NOTHING));
  }, [map, feature]);

  const title = feature ? titleOf(feature, symbol?.name) : layer.name;
  return (
    <section className="map-card reference-card floating" aria-label={`Reference: ${title}`}>
      <header className="row">
        <SymbolIcon category={feature?.category ?? layer.category} />
        <div className="grow">
          <h2 className="prose">{title}</h2>
          <p className="soft prose">{(feature?.name && feature.address) || layer.name}</p>
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={onClose} />
      </header>
      <div className="stack close reference-body">
        {error ? <Notice>{explain(error)}</Notice> : !feature && <Loading />}
        {plan && <Hazards plan={plan} />}
        {feature && <Facts rows={attributesOf(feature)} />}
      </div>
      <div className="row wrap">
        <AdoptButton adopting={adopting} onDone={onClose} />
        {plan && (
          <Button icon={ClipboardList} onPress={() => open(PlanDialog, { plan })}>
            Pre-fire plan
          </Button>
        )}
        <p className="soft grow reference-source">From {layer.agency}</p>
      </div>
    </section>
  );
}

function attributesOf({ name, address, properties }: LayerFeature): [string, string][] {
  const inTheHeading = (text: string) => [name, address].includes(text) && !Number(text);
  return Object.entries(properties)
    .map(([column, value]): [string, string] => [column, valueText(value)])
    .filter(([, text]) => !inTheHeading(text));
}

function copyOf(feature: LayerFeature, symbol: MapSymbol) {
  const { geometry, name, address } = feature;
  const lines = attributesOf(feature).map(([column, text]) => `${column}: ${text}`);
  const category = symbol.shapes.includes(shapeOf(geometry)) ? symbol.category : "other";
  const remarks = [name && address, ...(category === "building" ? [] : lines)].filter(Boolean);
  return {
    category,
    geometry,
    label: name || address,
    remarks: remarks
      .join("\n")
      .replace(/[^\P{Cc}\n]/gu, " ")
      .slice(0, 4000),
  };
}
