import type { Bounds } from "./geometry";

const LINES_ACROSS = 6;

/** Lines of latitude and longitude at a round spacing, over this view and a margin round it. */
export function gridOver([west, south, east, north]: Bounds): GeoJSON.FeatureCollection {
  const [wide, tall] = [east - west, north - south];
  const [left, right] = [Math.max(west - wide, -180), Math.min(east + wide, 180)];
  const [bottom, top] = [Math.max(south - tall, -85), Math.min(north + tall, 85)];
  const rough = Math.max(wide, tall, 1e-5) / LINES_ACROSS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));

  function lines(from: number, to: number, sides: string, through: (at: number) => number[][]) {
    const features: GeoJSON.Feature[] = [];
    for (let n = Math.ceil(from / step); n * step <= to; n++) {
      const name = `${Math.abs(n * step).toFixed(decimals)}° ${sides[n < 0 ? 1 : 0]}`;
      const geometry = { type: "LineString", coordinates: through(n * step) } as const;
      features.push({ type: "Feature", properties: { name }, geometry });
    }
    return features;
  }

  const meridians = lines(left, right, "EW", (lon) => [bottom, top].map((lat) => [lon, lat]));
  const parallels = lines(bottom, top, "NS", (lat) => [left, right].map((lon) => [lon, lat]));
  return { type: "FeatureCollection", features: [...meridians, ...parallels] };
}
