import "./printing.css";
import { LoaderCircle } from "lucide-react";
import { useState } from "react";
import { explain, ProblemError } from "../../../api/http";
import { basemapFor, chosenBasemap, NONE, viewOf } from "../../../map/basemaps";
import { useMap } from "../../../map/context";
import { useMapSetup } from "../../../map/setup";
import { useFollower, useOperation, useRecords, useSync } from "../../../sync/hooks";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { Check, Chips, Select, TextField } from "../../../ui/fields";
import { Notice } from "../../../ui/Status";
import { floorOptions, useFloor, useFloors } from "../ground/floors";
import { useReferenceLayers, useShown } from "../layers/queries";
import { type Choices, saveSheet, usePreview } from "./sheet";

const PAPERS = { letter: "Letter", tabloid: "Tabloid", a4: "A4", a3: "A3" };
const ORIENTATIONS = { landscape: "Landscape", portrait: "Portrait" };
const COLOURS = { colour: "Colour", grey: "Black and white" };
const AREAS = { incident: "Whole incident", view: "This view" };
const TITLES = ["Incident map", "Briefing map", "IAP map", "Air operations map", "Evacuation map"];
const SCALES = Object.fromEntries([
  ["fit", "To fit"],
  ...[500, 1000, 2000, 5000, 10_000, 12_000, 24_000, 50_000, 100_000, 250_000].map((scale) => [
    `1:${scale}`,
    `1:${scale.toLocaleString("en-US")}`,
  ]),
]);
const PRINTER = "macs.printer";

/** What suits this device's printer, and so is kept for next time. */
type Printer = Required<Pick<Choices, "paper" | "orientation" | "colour">>;

function lastPrinter(): Printer {
  const kept = new URLSearchParams(localStorage.getItem(PRINTER) ?? "");
  const among = <T extends string>(name: string, known: Record<T, string>, usual: T) =>
    (Object.keys(known) as T[]).find((each) => each === kept.get(name)) ?? usual;
  return {
    paper: among("paper", PAPERS, /-(US|CA|MX)$/.test(navigator.language) ? "letter" : "a4"),
    orientation: among("orientation", ORIENTATIONS, "landscape"),
    colour: among("colour", COLOURS, "colour"),
  };
}

export function PrintDialog({ onClose }: Closable) {
  const [map, { api }, { id }, { name }] = [useMap(), useSync(), useFollower(), useOperation()];
  const offered = useMapSetup()?.basemaps ?? [];
  const printable = offered.filter((each) => each.printable);
  const shown = useShown();
  const layers = useReferenceLayers()?.filter((layer) => layer.edition && shown(layer));
  const restricted =
    [...useRecords("feature"), ...useRecords("layer")].some(({ audience }) =>
      ["agencies", "participants"].includes(audience.level),
    ) || !!layers?.some((layer) => !layer.operation && layer.shared_with !== "viewers");
  const floors = useFloors();
  const [floor, setFloor] = useState(useFloor()[0]);
  const [bbox] = useState(() => map.getBounds().toArray().flat().join());
  const [printer, setPrinter] = useState(lastPrinter);
  const [area, setArea] = useState<keyof typeof AREAS>("incident");
  const [scale, setScale] = useState("fit");
  const [words, setWords] = useState({ title: "Incident map", period: "" });
  const [forAnyone, setForAnyone] = useState(false);
  const [basemap, setBasemap] = useState(
    () => basemapFor(printable, chosenBasemap.get(), viewOf(map))?.key ?? NONE,
  );

  const choices: Choices = {
    ...printer,
    basemap,
    layers: layers?.map((layer) => layer.id).join(),
    floor: floor || undefined,
    title: words.title.trim() || undefined,
    period: words.period.trim() || undefined,
    bbox: area === "view" ? bbox : undefined,
    scale: scale === "fit" ? undefined : Number(scale.slice(2)),
    audience: forAnyone ? "viewers" : undefined,
  };

  async function save() {
    localStorage.setItem(PRINTER, `${new URLSearchParams(printer)}`);
    await saveSheet(api, id, choices, `${name} - ${choices.title ?? "Map"}`);
  }

  const typed = (field: keyof typeof words) => ({
    name: field,
    maxLength: 100,
    value: words[field],
    onChange: ({ target }: { target: HTMLInputElement }) =>
      setWords({ ...words, [field]: target.value }),
  });

  return (
    <FormDialog
      title="Print the map"
      wide
      submit="Save the PDF"
      footer={
        <p className="soft grow print-advice">
          Print it at 100%, not “fit to page”, to keep the scale.
        </p>
      }
      onSubmit={save}
      onClose={onClose}
    >
      <div className="printing">
        <Preview choices={choices} />
        <div className="stack">
          <Chips label="Covers" name="area" options={AREAS} value={area} onChange={setArea} />
          <div className="print-pairs">
            <Select
              label="Paper"
              name="paper"
              options={PAPERS}
              value={printer.paper}
              onChange={(paper) => setPrinter({ ...printer, paper })}
            />
            <Select
              label="Orientation"
              name="orientation"
              options={ORIENTATIONS}
              value={printer.orientation}
              onChange={(orientation) => setPrinter({ ...printer, orientation })}
            />
            <Select label="Scale" name="scale" options={SCALES} value={scale} onChange={setScale} />
            <Select
              label="Ink"
              name="colour"
              options={COLOURS}
              value={printer.colour}
              onChange={(colour) => setPrinter({ ...printer, colour })}
            />
            <TextField label="Title" list="map-titles" {...typed("title")} />
            <TextField label="Period" placeholder="Optional" {...typed("period")} />
            <Select
              label="Basemap"
              name="basemap"
              options={{
                ...Object.fromEntries(printable.map((each) => [each.key, each.name])),
                [NONE]: "None",
              }}
              value={basemap}
              onChange={setBasemap}
            />
            {floors.length > 0 && (
              <Select
                label="Floor"
                name="floor"
                options={{ " ": "All floors", ...floorOptions(floors) }}
                value={` ${floor}`}
                onChange={(key) => setFloor(key.trim())}
              />
            )}
          </div>
          <datalist id="map-titles">
            {TITLES.map((title) => (
              <option key={title} value={title} />
            ))}
          </datalist>
          {!printable.length && (
            <p className="soft">Streets print once an administrator has added a basemap.</p>
          )}
          {restricted && (
            <Check checked={forAnyone} onChange={({ target }) => setForAnyone(target.checked)}>
              Leave out what is restricted
            </Check>
          )}
        </div>
      </div>
    </FormDialog>
  );
}

function Preview({ choices }: { choices: Choices }) {
  const { url, error, busy } = usePreview(choices);
  const reasons = error instanceof ProblemError ? error.problem.errors : undefined;
  return (
    <figure className="print-preview" aria-busy={busy}>
      {url && <img src={url} alt="The sheet as it will print" />}
      {busy ? (
        <LoaderCircle className="spinner" />
      ) : (
        error && <Notice>{reasons ? Object.values(reasons).join(" ") : explain(error)}</Notice>
      )}
    </figure>
  );
}
