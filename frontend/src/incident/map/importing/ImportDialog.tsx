import { useState } from "react";
import type { ActionBody, Audience, MapSymbol } from "../../../api/types";
import { entriesOf, naturally } from "../../../api/words";
import { fitting } from "../../../map/Controls";
import { useMap } from "../../../map/context";
import { useMapSetup } from "../../../map/setup";
import { useSite } from "../../../sync/hooks";
import type { Closable } from "../../../ui/Dialog";
import { Form } from "../../../ui/Form";
import { Select, TextField } from "../../../ui/fields";
import { Notice } from "../../../ui/Status";
import { AudienceField } from "../../AudienceField";
import { useAct, useStanding } from "../../acting";
import { many, unwrapped } from "../layers/words";
import { farFrom } from "./distance";
import { FileDialog, type ReadFile } from "./FileDialog";
import { type Column, ColumnField, ownNames, Report } from "./Report";

type Categories = NonNullable<ActionBody<"feature.import">["categories"]>;

const SHAPES = { point: "Points", line: "Lines", area: "Areas" };

export function ImportDialog({ file, onClose }: { file?: File } & Closable) {
  return (
    <FileDialog title="Import a file" file={file} onClose={onClose}>
      {(read) => <Choices {...read} onClose={onClose} />}
    </FileDialog>
  );
}

function Choices({ upload, preview, keep, onClose }: ReadFile & Closable) {
  const [map, symbols, { location }] = [useMap(), useMapSetup()?.symbols ?? [], useSite()];
  const [{ submit }, agency] = [useAct(), useStanding()?.agency ?? ""];
  const [categories, setCategories] = useState<Categories>({});
  const [label, setLabel] = useState<Column>();
  const [audience, setAudience] = useState<Audience>({ level: "viewers" });
  const far = farFrom(location, preview);
  const named = symbols.filter(({ category }) => preview.categories[category]);

  async function save(value: (name: string) => string) {
    keep();
    const body = { upload: upload.id, categories, label_column: label, audience };
    await submit(`Import ${upload.name}`, "feature.import", {
      ...body,
      name: value("name") || undefined,
    });
    const bounds = unwrapped(preview.bounds ?? []);
    if (!map.getBounds().intersects(bounds))
      map.fitBounds(bounds, { ...fitting(map.getContainer(), 17), duration: 400 });
    onClose();
  }

  return (
    <Form submit={`Import ${many(preview.count, "feature")}`} onSubmit={save} onCancel={onClose}>
      {far && (
        <Notice>
          This lies about {far} from the incident. Check that it is the right file, and that
          latitude and longitude are not swapped or missing a minus sign.
        </Notice>
      )}
      <Report preview={preview} incident={location}>
        {preview.as_layer && (
          <TextField
            label="Name of the layer"
            name="name"
            defaultValue={upload.name.replace(/(.)\.\w+$/, "$1")}
            maxLength={200}
            hint="This is too much to edit piece by piece, so it becomes a reference layer of this incident."
          />
        )}
        {named.length > 0 && (
          <p>
            The file’s own categories are kept:{" "}
            {named
              .map(({ name, category }) => `${name} (${preview.categories[category]})`)
              .join(", ")}
            .
          </p>
        )}
        {entriesOf(SHAPES).map(
          ([shape, words]) =>
            preview.uncategorized[shape] > 0 && (
              <Select<string>
                key={shape}
                label={`${preview.uncategorized[shape] < preview.shapes[shape] ? `Other ${shape}s` : words} are`}
                name={`categories.${shape}`}
                options={suiting(symbols, shape)}
                value={categories[shape] ?? "other"}
                onChange={(category) => setCategories({ ...categories, [shape]: category })}
              />
            ),
        )}
        <ColumnField
          label="Label them with"
          name="label_column"
          preview={preview}
          usual={ownNames(preview)}
          value={label}
          onChange={setLabel}
        />
        <fieldset className="field">
          <legend>Who sees them</legend>
          <AudienceField owner={agency} value={audience} onChange={setAudience} />
        </fieldset>
        {!preview.as_layer && preview.columns.length > 0 && (
          <p className="soft">Their other attributes are kept in their remarks.</p>
        )}
      </Report>
    </Form>
  );
}

function suiting(symbols: MapSymbol[], shape: MapSymbol["shapes"][number]) {
  const suited = symbols.filter(({ shapes }) => shapes.includes(shape));
  suited.sort((a, b) => naturally(a.name, b.name));
  return {
    other: "Other",
    ...Object.fromEntries(suited.map((each) => [each.category, each.name])),
  };
}
