/** With no glyph server, MapLibre letters the map in the page's own font. */
import { token } from "../ui/theme";

export const FONT = ["Inter Variable", "sans-serif"];
// MapLibre takes the weight from the first name, and the face from the first that exists.
export const BOLD_FONT = ["Inter Semibold", ...FONT];

export function halo(colour: string, width = 1.4) {
  return {
    "text-color": token(colour),
    "text-halo-color": token("map-ground"),
    "text-halo-width": width,
  };
}

/** A glyph is drawn once and kept, so the font must be here before the first label is. */
export function fontLoaded(): Promise<unknown> {
  return document.fonts.load(`16px "${FONT[0]}"`).catch(() => undefined);
}
