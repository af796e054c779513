import { useEffect, useMemo } from "react";
import { idAt, useMap, useTap } from "../../map/context";
import { FeatureLayer } from "../../map/FeatureLayer";
import { boundsOf, type LonLat } from "../../map/geometry";
import { MapCanvas } from "../../map/MapCanvas";
import { useSymbol } from "../../map/setup";
import type { ListedHospital } from "./queries";

interface Props {
  hospitals: ListedHospital[];
  selected?: string;
  onSelect(id: string | undefined): void;
}

export default function HospitalsMap(props: Props) {
  const extent = () => boundsOf(props.hospitals.map(({ location }) => location));
  return (
    <MapCanvas label="Map of hospitals" extent={extent} closest={14}>
      <Marks {...props} />
    </MapCanvas>
  );
}

function Marks({ hospitals, selected, onSelect }: Props) {
  const [map, symbol] = [useMap(), useSymbol("hospital")];
  const symbols = useMemo(() => (symbol ? [symbol] : []), [symbol]);
  const features = symbols.flatMap((symbol) =>
    hospitals.map(({ id, name, location: geometry }) => ({
      id,
      name,
      symbol,
      geometry,
      selected: id === selected,
    })),
  );
  const center = hospitals.find(({ id }) => id === selected)?.location.coordinates as
    | LonLat
    | undefined;
  useTap((tap) => onSelect(idAt(tap, ["marks"])));
  useEffect(() => {
    if (center && !map.getBounds().contains(center)) map.easeTo({ center });
  }, [map, center]);
  return <FeatureLayer symbols={symbols} features={features} />;
}
