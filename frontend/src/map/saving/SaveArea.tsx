import { Check } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { explain } from "../../api/http";
import { appKept, canKeepApp } from "../../device/app";
import { fileSize } from "../../incident/map/layers/words";
import { useStore, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Notice } from "../../ui/Status";
import type { Offered } from "../basemaps";
import { useMap } from "../context";
import { type Bounds, metresBetween } from "../geometry";
import { units } from "../preferences";
import { distanceText } from "../units";
import { forgetSavedTiles, savedBytes, saveTiles } from "./saved";
import { tilesOver } from "./tiles";

const MOST_TILES = 3000;
/** Closer pictures than these would be many, and show little more. */
const CLOSEST = 18;

/** Says what will open with no network, and saves the basemap of what is in view. */
export function SaveArea({ basemap, onClose }: { basemap: Offered | undefined } & Closable) {
  const [app, bytes] = [useStore(appKept), Object.values(useStore(savedBytes))];
  const held = bytes.reduce((sum, each) => sum + each, 0);
  return (
    <Dialog title="Use with no network" onClose={onClose}>
      {app ? (
        <p className="row">
          <Check /> The app and the last picture are on this device.
        </p>
      ) : canKeepApp ? (
        <p>The app is being copied to this device…</p>
      ) : (
        <Notice>
          This page must stay open to work with no network, since its address is not an https one.
        </Notice>
      )}
      {!basemap || basemap.kind === "service" ? (
        <p>
          {basemap ? `${basemap.name} comes from the internet, and` : "This grid"} cannot be saved.
          Choose a basemap that an administrator has added as a file.
        </p>
      ) : basemap.kind === "town" ? (
        <p className="row">
          <Check /> So is the whole town's map.
        </p>
      ) : (
        <Saving basemap={basemap} />
      )}
      {bytes.length > 0 && (
        <p className="row">
          <span className="grow soft">Saved maps take {fileSize(held)} on this device.</span>
          <Button onPress={forgetSavedTiles}>Remove them</Button>
        </p>
      )}
    </Dialog>
  );
}

function Saving({ basemap }: { basemap: Offered }) {
  const [map, { api }, system] = [useMap(), useSync(), useStore(units)];
  const [area] = useState(() => map.getBounds().toArray().flat() as Bounds);
  const closest = Math.min(basemap.max_zoom, CLOSEST);
  const tiles = useMemo(
    () => tilesOver(area, basemap.min_zoom, closest, MOST_TILES),
    [area, basemap, closest],
  );
  const [[saved, setSaved], [failure, setFailure]] = [useState<number>(), useState<string>()];
  const [stopping] = useState(() => new AbortController());
  useEffect(() => () => stopping.abort(), [stopping]);
  const [west, south, east, north] = area;
  const sides = [
    metresBetween([west, south], [east, south]),
    metresBetween([west, south], [west, north]),
  ];

  async function save() {
    setFailure(undefined);
    setSaved(0);
    const count = () => setSaved((before = 0) => before + 1);
    const why = await saveTiles(api, basemap, tiles, stopping.signal, count).then(
      (all) => (all ? undefined : "This device has no room left."),
      explain,
    );
    setFailure(why);
    if (why) setSaved(undefined);
  }

  if (!tiles.length) return <Notice>This area is too large to save. Zoom in first.</Notice>;
  return (
    <>
      <p>
        The area in view is {sides.map((each) => distanceText(each, system)).join(" by ")} of{" "}
        {basemap.name}.{" "}
        {tiles.at(-1)?.z !== closest && "It is too large to save in full detail: zoom in for that."}
      </p>
      {failure && <Notice>{failure} What was saved so far is kept.</Notice>}
      {saved === undefined ? (
        <Button tone="primary" onPress={save}>
          Save this area
        </Button>
      ) : saved < tiles.length ? (
        <progress aria-label="Saving" value={saved} max={tiles.length} style={{ width: "100%" }} />
      ) : (
        <p className="row" role="status">
          <Check /> This area is saved.
        </p>
      )}
    </>
  );
}
