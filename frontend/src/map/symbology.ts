/** Turns the symbol catalogue into the map's images and layers. */
import type {
  ExpressionSpecification as Expression,
  LayerSpecification,
  Map as MapLibre,
} from "maplibre-gl";
import type { MapSymbol } from "../api/types";
import { svgUrl } from "../ui/Secret";
import { theme, token } from "../ui/theme";
import { BOLD_FONT, FONT, halo } from "./lettering";

const PIXEL_RATIO = 2;
const ICON_PIXELS = 30 * PIXEL_RATIO;
const HATCH_PIXELS = 16 * PIXEL_RATIO;

export function colourOf(symbol: MapSymbol): string {
  return theme.get() === "dark" ? symbol.colour_on_dark : symbol.colour;
}

export async function addImages(map: MapLibre, symbols: MapSymbol[]): Promise<void> {
  const adding = symbols.map(async (symbol) => {
    const icon = new Image(ICON_PIXELS, ICON_PIXELS);
    icon.src = svgUrl(symbol.svg);
    await icon.decode();
    paint(map, symbol.category, ICON_PIXELS, (pen) =>
      pen.drawImage(icon, 0, 0, ICON_PIXELS, ICON_PIXELS),
    );
    if (symbol.fill === "hatch")
      paint(map, `${symbol.category}-hatch`, HATCH_PIXELS, (pen) => hatch(pen, colourOf(symbol)));
  });
  await Promise.all(adding);
}

function paint(
  map: MapLibre,
  name: string,
  size: number,
  draw: (pen: CanvasRenderingContext2D) => void,
) {
  const pen = Object.assign(document.createElement("canvas"), {
    width: size,
    height: size,
  }).getContext("2d");
  if (!pen || map.hasImage(name)) return;
  draw(pen);
  map.addImage(name, pen.getImageData(0, 0, size, size), { pixelRatio: PIXEL_RATIO });
}

function hatch(pen: CanvasRenderingContext2D, colour: string): void {
  pen.strokeStyle = colour;
  pen.lineWidth = PIXEL_RATIO * 1.2;
  for (let x = 0; x <= 2 * HATCH_PIXELS; x += HATCH_PIXELS / 2) {
    pen.moveTo(x + 2, -2);
    pen.lineTo(x - HATCH_PIXELS - 2, HATCH_PIXELS + 2);
  }
  pen.stroke();
}

/** In the order in which a tap tries them. */
export const TAPPABLE = [
  "marks",
  "area-names",
  "mark-names",
  "outlines",
  "dashed-outlines",
  "fills",
];

/** Smaller from further out, so that more labels find room. */
function byZoom(far: number, near: number): Expression {
  return ["interpolate", ["linear"], ["zoom"], 14.5, far, 16.5, near];
}

export function featureLayers(source: string): LayerSpecification[] {
  const is = (name: string, value: string | boolean): Expression => ["==", ["get", name], value];
  const drawn: Expression = is("role", "shape");
  const colour: Expression = ["get", "colour"];
  const faint = (opacity: number): Expression => ["case", ["get", "pending"], opacity / 2, opacity];
  const outline = { "line-color": colour, "line-opacity": faint(1) };
  const width: Expression = ["case", is("shape", "line"), 4, 2];
  const round = { "line-join": "round" } as const;
  const words = (caption: Expression | ""): Expression =>
    [
      "format",
      ...[["get", "name"], {}],
      ...[caption, { "font-scale": 0.9, "text-font": ["literal", FONT] }],
      ...[["get", "restriction"], { "font-scale": 0.85, "text-color": token("restricted") }],
    ] as Expression;
  const lettering = {
    "text-field": ["step", ["zoom"], words(""), 16, words(["get", "caption"])] as Expression,
    "text-font": BOLD_FONT,
    "text-size": byZoom(10.5, 12.5),
    "symbol-sort-key": ["get", "priority"] as Expression,
    "text-max-width": 9,
    "text-padding": 0,
  };
  return [
    {
      id: "fills",
      type: "fill",
      source,
      filter: ["all", drawn, is("shape", "area")],
      // The smaller is on top, so that one area inside another can be tapped.
      layout: { "fill-sort-key": ["-", ["get", "span"]] },
      paint: { "fill-color": colour, "fill-opacity": ["case", is("fill", "none"), 0, 0.11] },
    },
    {
      id: "hatching",
      type: "fill",
      source,
      filter: ["all", drawn, is("fill", "hatch")],
      paint: { "fill-pattern": ["concat", ["get", "category"], "-hatch"], "fill-opacity": 0.45 },
    },
    {
      id: "selected-outline",
      type: "line",
      source,
      filter: ["all", drawn, is("selected", true)],
      layout: { ...round, "line-cap": "round" },
      paint: { "line-color": token("accent"), "line-width": 11, "line-opacity": 0.4 },
    },
    {
      id: "outlines",
      type: "line",
      source,
      filter: ["all", drawn, is("line", "solid")],
      layout: round,
      paint: { ...outline, "line-width": width },
    },
    {
      id: "dashed-outlines",
      type: "line",
      source,
      filter: ["all", drawn, is("line", "dashed")],
      layout: round,
      paint: { ...outline, "line-width": width, "line-dasharray": [2, 1.2] },
    },
    {
      id: "selected-mark",
      type: "circle",
      source,
      filter: ["all", is("role", "mark"), is("selected", true)],
      paint: {
        "circle-radius": 22,
        "circle-color": token("accent"),
        "circle-opacity": 0.25,
        "circle-stroke-color": token("accent"),
        "circle-stroke-width": 2,
      },
    },
    // The last layer claims its room first: symbols, then the names of areas, then other words.
    {
      id: "mark-names",
      type: "symbol",
      source,
      filter: is("role", "mark"),
      layout: {
        ...lettering,
        "text-variable-anchor": [
          "top",
          "bottom",
          "left",
          "right",
          "top-left",
          "top-right",
          "bottom-left",
          "bottom-right",
        ],
        // Any nearer, and words above or below would collide with their own symbol.
        "text-radial-offset": byZoom(1.25, 1.6),
        "text-justify": "auto",
      },
      paint: { ...halo("ink", 1.8), "text-opacity": faint(1) },
    },
    {
      id: "area-names",
      type: "symbol",
      source,
      filter: is("role", "name"),
      layout: {
        ...lettering,
        "text-variable-anchor": ["center", "top", "bottom", "left", "right"],
        "text-justify": "center",
      },
      paint: { ...halo("ink", 1.8), "text-color": colour, "text-opacity": faint(1) },
    },
    {
      id: "marks",
      type: "symbol",
      source,
      filter: is("role", "mark"),
      layout: {
        "icon-image": ["get", "category"],
        "icon-allow-overlap": true,
        "icon-padding": 0,
        "icon-size": byZoom(0.6, 1),
      },
      paint: { "icon-opacity": faint(1) },
    },
  ];
}
