/** Reference layers and pre-fire plans: their types, and the words for their values. */
import type { Schemas } from "../../../api/types";
import type { Bounds } from "../../../map/geometry";

export type Layer = Schemas["ReferenceLayer"];
export type LayerFeature = Schemas["LayerFeature"];
export type Plan = Schemas["Preplan"];

export const KINDS: Record<Layer["kind"], string> = {
  hydrants: "Hydrants",
  buildings: "Buildings",
  addresses: "Addresses",
  streets: "Streets",
  stations: "Stations",
  hospitals: "Hospitals",
  jurisdictions: "Jurisdictions",
  other: "Other",
};

export const CONSTRUCTIONS: Record<Plan["construction"], string> = {
  "": "Not known",
  fire_resistive: "Type I, fire resistive",
  noncombustible: "Type II, noncombustible",
  ordinary: "Type III, ordinary",
  heavy_timber: "Type IV, heavy timber",
  wood_frame: "Type V, wood frame",
};

export const SPRINKLERS: Record<Plan["sprinklers"], string> = {
  "": "Not known",
  none: "None",
  partial: "Partial",
  full: "Throughout",
};

export const STANDPIPES: Record<Plan["standpipes"], string> = {
  "": "Not known",
  none: "None",
  wet: "Wet",
  dry: "Dry",
};

export function many(number: number, one: string): string {
  return `${number.toLocaleString("en")} ${one}${number === 1 ? "" : "s"}`;
}

export function titleOf(place: { name: string; address: string }, otherwise = "Building"): string {
  return place.name || place.address || otherwise;
}

export function fileSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

/** An attribute as a person would write it. */
export function valueText(value: unknown): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (value && typeof value === "object") {
    const pairs = Object.entries(value).map(([name, each]) => `${name}: ${valueText(each)}`);
    return pairs.join(", ");
  }
  return String(value ?? "");
}

/** As a map takes them: where they span the antimeridian, east runs on past 180. */
export function unwrapped([west = 0, south = 0, east = 0, north = 0]: number[]): Bounds {
  return [west, south, east < west ? east + 360 : east, north];
}
