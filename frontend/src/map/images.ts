/** Paints the catalogue's icons, line patterns and hatchings, for the map to draw with. */
import type { Map as MapLibre } from "maplibre-gl";
import type { MapSymbol } from "../api/types";
import { svgUrl } from "../ui/svg";
import { theme, token } from "../ui/theme";

const PIXEL_RATIO = 2;
const ICON = 30;
export const HATCH_TILE = 16;
export const PATTERN_WIDTH = 16;
// MapLibre stretches a line's pattern to as much as double between one zoom and the next.
const SQUEEZE = 0.75;

type Pen = CanvasRenderingContext2D;

export function colourOf(symbol: MapSymbol): string {
  return theme.get() === "dark" ? symbol.colour_on_dark : symbol.colour;
}

/** Each is named for its category: `hazard`, `hot_zone-hatch`, `escape_route-line`. */
export async function addImages(map: MapLibre, symbols: MapSymbol[]): Promise<void> {
  const ground = token("map-ground");
  const adding = symbols.map(async (symbol) => {
    const { category, hatching, pattern } = symbol;
    if (hatching)
      paint(map, `${category}-hatch`, HATCH_TILE, HATCH_TILE, (pen) =>
        stroke(pen, new Path2D(hatching), colourOf(symbol), hatchPen(symbol)),
      );
    if (pattern) {
      const width = Math.round(pattern.period * SQUEEZE);
      const strokes = new Path2D();
      for (const shift of [-width, 0, width]) {
        // Upside down, since MapLibre lays the top of an image on the right of a line.
        const placing = { a: width / pattern.period, d: -1, e: shift, f: PATTERN_WIDTH / 2 };
        strokes.addPath(new Path2D(pattern.path), placing);
      }
      paint(map, `${category}-line`, width, PATTERN_WIDTH, (pen) => {
        stroke(pen, strokes, ground, pattern.pen + 2);
        stroke(pen, strokes, colourOf(symbol), pattern.pen);
      });
    }
    const icon = new Image(ICON * PIXEL_RATIO, ICON * PIXEL_RATIO);
    icon.src = svgUrl(symbol.svg);
    await icon.decode();
    paint(map, category, ICON, ICON, (pen) => pen.drawImage(icon, 0, 0, ICON, ICON));
  });
  await Promise.all(adding);
}

export function hatchPen({ fill }: MapSymbol): number {
  return fill === "stipple" ? 2 : 1.2;
}

function paint(map: MapLibre, name: string, wide: number, tall: number, draw: (pen: Pen) => void) {
  if (map.hasImage(name)) return;
  const [width, height] = [wide * PIXEL_RATIO, tall * PIXEL_RATIO];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (!pen) return;
  pen.scale(PIXEL_RATIO, PIXEL_RATIO);
  draw(pen);
  map.addImage(name, pen.getImageData(0, 0, width, height), { pixelRatio: PIXEL_RATIO });
}

function stroke(pen: Pen, path: Path2D, strokeStyle: string, lineWidth: number): void {
  Object.assign(pen, { strokeStyle, lineWidth, lineCap: "round", lineJoin: "round" });
  pen.stroke(path);
}
