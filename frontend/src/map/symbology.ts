/** The layers that draw features, from what the symbol catalogue says of each. */
import type { ExpressionSpecification as Expression, LayerSpecification } from "maplibre-gl";
import { token } from "../ui/theme";
import { PATTERN_WIDTH } from "./images";
import { BOLD_FONT, FONT, halo } from "./lettering";

export { addImages, colourOf } from "./images";

/** In the order in which a tap tries them. */
export const TAPPABLE = [
  "marks",
  "area-names",
  "mark-names",
  "outlines",
  "dashed-outlines",
  "patterned-outlines",
  "fills",
];

/** Smaller from further out, so that more labels find room. */
function byZoom(far: number, near: number): Expression {
  return ["interpolate", ["linear"], ["zoom"], 14.5, far, 16.5, near];
}

export function featureLayers(source: string): LayerSpecification[] {
  const is = (name: string, value: string | boolean): Expression => ["==", ["get", name], value];
  const drawn: Expression = is("role", "shape");
  // A line with a pattern is known by it, and needs no icon.
  const withIcon: Expression = [
    "all",
    is("role", "mark"),
    ["any", is("shape", "point"), ["!", is("line", "patterned")]],
  ];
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
      paint: {
        "fill-color": colour,
        "fill-opacity": ["get", "opacity"],
      },
    },
    {
      id: "hatching",
      type: "fill",
      source,
      filter: ["all", drawn, is("hatched", true)],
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
      id: "patterned-outlines",
      type: "line",
      source,
      filter: ["all", drawn, is("line", "patterned")],
      layout: round,
      paint: {
        "line-pattern": ["concat", ["get", "category"], "-line"],
        "line-width": PATTERN_WIDTH,
        "line-opacity": faint(1),
      },
    },
    {
      id: "selected-mark",
      type: "circle",
      source,
      filter: ["all", withIcon, is("selected", true)],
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
      filter: withIcon,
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
