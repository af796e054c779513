import { Check, CloudOff, Map as MapIcon } from "lucide-react";
import { useEffect, useState } from "react";
import { Menu, MenuItem, MenuSection, MenuTrigger, Popover } from "react-aria-components";
import { useStore, useSync } from "../sync/hooks";
import { Button } from "../ui/Button";
import {
  basemapFor,
  chosenBasemap,
  fetchTilesThrough,
  lack,
  NONE,
  type Offered,
  viewOf,
} from "./basemaps";
import { sourceOf, useMap } from "./context";
import type { Bounds } from "./geometry";
import { gridOver } from "./grid";
import { SaveArea } from "./saving/SaveArea";
import { BASEMAP, GRID, layBasemap, NOTHING } from "./style";

const RETRY_MS = 20_000;

/** Lays the basemap and offers the others. Where there is none to see, it draws a grid and says why. */
export function Basemap({ offered }: { offered: Offered[] }) {
  const [map, { api }, chosen] = [useMap(), useSync(), useStore(chosenBasemap)];
  const [view, setView] = useState(() => viewOf(map));
  const basemap = basemapFor(offered, chosen, view);
  const unreachable = useUnreachable(basemap);
  const lacking = basemap && lack(basemap, view);
  // Pictures hide the grid wherever they arrive. Drawn streets would not.
  const gridded = !basemap?.rules.length || unreachable || !!lacking;

  useEffect(() => map.on("moveend", () => setView(viewOf(map))).unsubscribe, [map]);

  useEffect(() => {
    fetchTilesThrough(api);
    return basemap && layBasemap(map, basemap);
  }, [map, api, basemap]);

  useEffect(() => {
    const redraw = () =>
      sourceOf(map, GRID).setData(
        gridded ? gridOver(map.getBounds().toArray().flat() as Bounds) : NOTHING,
      );
    void redraw();
    return gridded ? map.on("moveend", redraw).unsubscribe : undefined;
  }, [map, gridded]);

  const why =
    (unreachable && "The basemap cannot be reached") ||
    (lacking && `${basemap.name} has nothing at this ${lacking}`) ||
    (!offered.length && "No basemap is set") ||
    (!basemap && chosen !== NONE && "No basemap shows this");
  return (
    <>
      {offered.length > 0 && <Chooser offered={offered} basemap={basemap} />}
      {why ? (
        <p className="map-notice floating" role="status">
          {why}, so this is a grid.
        </p>
      ) : (
        basemap?.credit && <p className="map-credit">{basemap.credit}</p>
      )}
    </>
  );
}

function Chooser({ offered, basemap }: { offered: Offered[]; basemap: Offered | undefined }) {
  const [shown, [saving, setSaving]] = [basemap?.key ?? NONE, useState(false)];
  const view = viewOf(useMap());
  const choices = [
    ...offered.map((each) => ({
      ...each,
      note: lack(each, view)
        ? `Not at this ${lack(each, view)}`
        : each.kind === "service"
          ? "Online"
          : "",
    })),
    { key: NONE, name: "Plain grid", note: "" },
  ];
  return (
    <div className="basemap-chooser floating">
      <MenuTrigger>
        <Button tone="quiet" icon={MapIcon} aria-label="Basemap" />
        <Popover className="popover" placement="left top" style={{ zIndex: 20 }}>
          <Menu aria-label="Basemap">
            <MenuSection aria-label="Basemaps" selectionMode="single" selectedKeys={[shown]}>
              {choices.map(({ key, name, note }) => (
                <MenuItem
                  key={key}
                  id={key}
                  className="menu-item row"
                  textValue={name}
                  onAction={() => chosenBasemap.set(key)}
                >
                  <Check visibility={key === shown ? "visible" : "hidden"} />
                  <span className="grow">{name}</span>
                  {note && <span className="soft">{note}</span>}
                </MenuItem>
              ))}
            </MenuSection>
            <MenuItem
              className="menu-item row"
              textValue="Use with no network"
              onAction={() => setSaving(true)}
            >
              <CloudOff /> Use with no network
            </MenuItem>
          </Menu>
        </Popover>
      </MenuTrigger>
      {saving && <SaveArea basemap={basemap} onClose={() => setSaving(false)} />}
    </div>
  );
}

/** Whether its tiles are failing to come. While they are, it keeps asking. */
function useUnreachable(basemap: Offered | undefined): boolean {
  const map = useMap();
  const [failing, setFailing] = useState<Offered>();
  const unreachable = !!basemap && failing === basemap;

  useEffect(() => {
    const failures = map.on("error", (event) => {
      if ("sourceId" in event && event.sourceId === BASEMAP) setFailing(basemap);
      else console.error(event.error);
    });
    const arrivals = map.on("sourcedata", ({ sourceId, tile }) => {
      if (sourceId === BASEMAP && tile?.state === "loaded") setFailing(undefined);
    });
    return () => {
      failures.unsubscribe();
      arrivals.unsubscribe();
    };
  }, [map, basemap]);

  useEffect(() => {
    if (!unreachable) return;
    const retry = () => map.refreshTiles(BASEMAP);
    const timer = setInterval(retry, RETRY_MS);
    addEventListener("online", retry);
    return () => {
      clearInterval(timer);
      removeEventListener("online", retry);
    };
  }, [map, unreachable]);

  return unreachable;
}
