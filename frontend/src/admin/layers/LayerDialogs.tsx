import { useState } from "react";
import { api } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Agency } from "../../api/types";
import { capitalized, entriesOf } from "../../api/words";
import { FileDialog, type ReadFile } from "../../incident/map/importing/FileDialog";
import { type Column, ColumnField, ownNames, Report } from "../../incident/map/importing/Report";
import { KINDS, type Layer, many } from "../../incident/map/layers/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Form } from "../../ui/Form";
import { Check, Select, TextField } from "../../ui/fields";
import { Notice } from "../../ui/Status";
import { confirmDone } from "../../ui/Toasts";

type Settings = Pick<Layer, "kind" | "shared_with" | "shown">;

export function sharings(agency: string): Record<Layer["shared_with"], string> {
  return {
    agency: `${agency} only`,
    participants: "All agencies at our incidents",
    viewers: "All agencies, and share links",
  };
}

interface SettingsProps {
  agency: Agency;
  name: string;
  value: Settings;
  onChange(settings: Settings): void;
}

function SettingsFields({ agency, name, value, onChange }: SettingsProps) {
  return (
    <>
      <div className="fields">
        <TextField label="Name" name="name" defaultValue={name} maxLength={200} required />
        <Select
          label="It holds"
          name="kind"
          options={KINDS}
          value={value.kind}
          onChange={(kind) => onChange({ ...value, kind })}
        />
      </div>
      <Select
        label="Who sees it"
        name="shared_with"
        options={sharings(agency.code)}
        value={value.shared_with}
        hint={value.kind === "buildings" && "Share links never see pre-fire plans."}
        onChange={(shared_with) => onChange({ ...value, shared_with })}
      />
      <Check checked={value.shown} onChange={() => onChange({ ...value, shown: !value.shown })}>
        Show it on the map unless someone hides it
      </Check>
    </>
  );
}

interface ImportProps extends Closable {
  agency: Agency;
  file?: File;
  /** The one to replace. */
  layer?: Layer;
}

export function ImportDialog({ file, ...props }: ImportProps) {
  const title = props.layer ? `Replace ${props.layer.name}` : `Add a layer to ${props.agency.name}`;
  return (
    <FileDialog title={title} file={file} onClose={props.onClose}>
      {(read) => <Choices {...read} {...props} />}
    </FileDialog>
  );
}

function Choices({ agency, layer, upload, preview, keep, onClose }: ImportProps & ReadFile) {
  const name = capitalized(upload.name.replace(/(.)\.\w+$/, "$1").replaceAll("_", " "));
  const [settings, setSettings] = useState<Settings>({
    kind:
      entriesOf(KINDS).find(([kind]) => name.toLowerCase().includes(kind.slice(0, 6)))?.[0] ??
      "other",
    shared_with: "participants",
    shown: true,
  });
  const [label, setLabel] = useState<Column>();
  const [address, setAddress] = useState<Column>();
  const had = layer?.edition?.count ?? 0;

  async function save(value: (name: string) => string) {
    keep();
    const address_columns = address === undefined ? undefined : address ? [address] : [];
    const body = { upload: upload.id, label_column: label, address_columns };
    await (layer
      ? api.POST("/api/v1/layers/{layer}/replace/", { params: { path: { layer: layer.id } }, body })
      : api.POST("/api/v1/agencies/{code}/layers/import/", {
          params: { path: { code: agency.code } },
          body: { ...body, ...settings, name: value("name") },
        }));
    await refetch("layers");
    onClose();
  }

  const submit = `${layer ? "Replace with" : "Add"} ${many(preview.count, "feature")}`;
  return (
    <Form submit={submit} onSubmit={save} onCancel={onClose}>
      {preview.count < had / 2 && (
        <Notice>
          {layer?.name} has {many(had, "feature")} now, and this file has far fewer. Those that it
          lacks will be gone.
        </Notice>
      )}
      <Report preview={preview}>
        {layer ? (
          <p>
            The layer stays as it is until the whole file is in.{" "}
            {layer.kind === "buildings" && "Each pre-fire plan then moves to its building."}
          </p>
        ) : (
          <SettingsFields agency={agency} name={name} value={settings} onChange={setSettings} />
        )}
        <ColumnField
          label="Names"
          name="label_column"
          preview={preview}
          usual={ownNames(preview)}
          value={label}
          onChange={setLabel}
        />
        <ColumnField
          label="Addresses"
          name="address_columns"
          preview={preview}
          usual={preview.address_columns.join(" and ")}
          value={address}
          onChange={setAddress}
        />
      </Report>
    </Form>
  );
}

export function EditDialog({
  agency,
  layer,
  onClose,
}: { agency: Agency; layer: Layer } & Closable) {
  const { id, name, kind, shared_with, shown } = layer;
  const [settings, setSettings] = useState({ kind, shared_with, shown });

  async function save(value: (name: string) => string) {
    const body = changed(layer, { ...settings, name: value("name") });
    if (!Object.keys(body).length) return;
    await api.PATCH("/api/v1/layers/{layer}/", { params: { path: { layer: id } }, body });
    await refetch("layers");
  }

  return (
    <FormDialog title={`Edit ${name}`} submit="Save" onSubmit={save} onClose={onClose}>
      <SettingsFields agency={agency} name={name} value={settings} onChange={setSettings} />
    </FormDialog>
  );
}

export function DeleteDialog({ layer: { id, name, kind }, onClose }: { layer: Layer } & Closable) {
  async function remove() {
    await api.DELETE("/api/v1/layers/{layer}/", { params: { path: { layer: id } } });
    await refetch("layers");
    confirmDone(`${name} deleted`);
  }

  return (
    <FormDialog title={`Delete ${name}?`} submit="Delete" onSubmit={remove} onClose={onClose}>
      <p>
        It leaves every map{kind === "buildings" ? ", and its pre-fire plans go with it" : ""}. This
        cannot be undone. To bring it up to date, replace it from a newer file instead.
      </p>
    </FormDialog>
  );
}

/** Only what differs, so that someone else's edit of another field survives. */
export function changed<T extends object>(was: NoInfer<T>, now: T): Partial<T> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(was[name as keyof T]);
  return Object.fromEntries(Object.entries(now).filter(differs)) as Partial<T>;
}
