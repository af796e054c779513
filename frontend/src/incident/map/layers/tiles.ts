/** How a layer's tiles reach the map: signed as the person or the link, and a few at a time. */
import { addProtocol, type VectorSourceSpecification } from "maplibre-gl";
import { type Api, statusOf } from "../../../api/http";
import { takingTurns } from "../../../map/turns";
import type { Layer } from "./words";

const PROTOCOL = "macs-layer";
const DEEPEST = 16;
// A browser opens six connections to a server. A Mayday must never queue behind tiles for one.
const AT_ONCE = 2;
const MARGIN_DEGREES = 0.002;

const inTurn = takingTurns(AT_ONCE);

/** `onMissed` is told of a tile that could not be fetched, and that is drawn empty for now. */
export function fetchTilesThrough(api: Api, onMissed: (layer: string) => void): void {
  addProtocol(PROTOCOL, ({ url }, { signal }) =>
    inTurn(async () => {
      signal.throwIfAborted();
      const [layer = "", version, z, x, y] = url.split("/").slice(2);
      const path = { layer, z: Number(z), x: Number(x), y: Number(y) };
      const answer = await api
        .GET("/api/v1/layers/{layer}/tiles/{z}/{x}/{y}.mvt", {
          params: { path, query: { version: Number(version) } },
          parseAs: "arrayBuffer",
        })
        .catch((error) => void (statusOf(error) === 404 || onMissed(layer)));
      return { data: answer?.data ?? new ArrayBuffer(0) };
    }),
  );
}

export function sourceFor(id: string, edition: NonNullable<Layer["edition"]>) {
  const [west = -180, south = -90, east = 180, north = 90] = edition.bounds;
  const [left, right] = west <= east ? [west, east] : [-180, 180];
  const wider = (degrees: number, towards: number) =>
    Math.abs(degrees - towards) < MARGIN_DEGREES
      ? towards
      : degrees + Math.sign(towards) * MARGIN_DEGREES;
  return {
    type: "vector",
    tiles: [`${PROTOCOL}://${id}/${edition.version}/{z}/{x}/{y}`],
    maxzoom: DEEPEST,
    bounds: [wider(left, -180), wider(south, -90), wider(right, 180), wider(north, 90)],
  } satisfies VectorSourceSpecification;
}
