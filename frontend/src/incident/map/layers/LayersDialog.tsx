import "./layers.css";
import { ClipboardList, Pencil, ScanSearch, Trash2 } from "lucide-react";
import { useContext, useState } from "react";
import { Link } from "wouter";
import { AccountContext, administers } from "../../../api/queries";
import type { RecordOf } from "../../../api/types";
import { restriction } from "../../../api/words";
import { fitting } from "../../../map/Controls";
import { useMap } from "../../../map/context";
import { SymbolIcon } from "../../../map/SymbolIcon";
import { useTable } from "../../../sync/hooks";
import { Button } from "../../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../../ui/Dialog";
import { TextField } from "../../../ui/fields";
import { Menu, MenuItem } from "../../../ui/Menu";
import { Empty, Loading } from "../../../ui/Status";
import { RestrictedTag } from "../../../ui/Tags";
import { AudienceField } from "../../AudienceField";
import { useAct, useMay, useStanding } from "../../acting";
import { useOpen } from "../../dialogs";
import { useEdit } from "../../editing";
import { PlanDialog } from "./PlanDialog";
import { Progress } from "./Progress";
import { show, usePlansHere, useReferenceLayers, useShown } from "./queries";
import { type Layer, many, titleOf, unwrapped } from "./words";

export function LayersDialog({ onClose }: Closable) {
  const [layers, plans, open] = [useReferenceLayers(), usePlansHere(), useOpen()];
  const account = useContext(AccountContext);
  return (
    <Dialog title="Layers" onClose={onClose}>
      {!layers ? (
        <Loading />
      ) : layers.length ? (
        <ul className="layer-list" aria-label="Reference layers">
          {layers.map((layer) => (
            <Row key={layer.id} layer={layer} onClose={onClose} />
          ))}
        </ul>
      ) : (
        <Empty title="No reference layers">
          <p>An agency can keep its hydrants, buildings and boundaries ready for every incident.</p>
        </Empty>
      )}
      {plans.map(({ plan }) => (
        <Button
          key={plan.id}
          icon={ClipboardList}
          onPress={() => {
            onClose();
            open(PlanDialog, { plan });
          }}
        >
          <span className="clip">Pre-fire plan: {titleOf(plan)}</span>
        </Button>
      ))}
      {account && administers(account) && (
        <Link href="~/settings/layers" className="button quiet layer-link">
          Manage your agency’s layers
        </Link>
      )}
    </Dialog>
  );
}

function Row({ layer, onClose }: { layer: Layer } & Closable) {
  const [map, shown, open] = [useMap(), useShown()(layer), useOpen()];
  const [imported, may, { act }] = [useTable("layer").get(layer.id), useMay(), useAct()];
  const { id, name, agency, edition, progress } = layer;

  function goThere() {
    if (!edition) return;
    show(layer, true);
    map.fitBounds(unwrapped(edition.bounds), { ...fitting(map.getContainer(), 17), duration: 400 });
    onClose();
  }

  function remove() {
    act(`Remove ${name}`, "layer.remove", { id });
    onClose(); // So that Undo is in view.
  }

  return (
    <li className="row">
      <label className="check grow">
        <input
          type="checkbox"
          aria-label={name}
          checked={shown}
          onChange={() => show(layer, !shown)}
        />
        <SymbolIcon category={edition?.categories[0] ?? layer.category} />
        <span className="grow">
          <strong className="prose">{name}</strong>{" "}
          <RestrictedTag to={imported && restriction(imported)} />
          {edition ? (
            <span className="soft clip">
              {many(edition.count, "feature")} · {imported ? "imported here" : "kept"} by {agency}
            </span>
          ) : (
            <Progress label="Importing" done={progress ?? 0} />
          )}
        </span>
      </label>
      {imported && may("layer.edit", imported) && (
        <Menu label={`More for ${name}`}>
          <MenuItem
            icon={Pencil}
            onAction={() => {
              onClose();
              open(EditLayer, { layer: imported });
            }}
          >
            Edit
          </MenuItem>
          <MenuItem icon={Trash2} onAction={remove}>
            {edition ? "Remove from the incident" : "Cancel the import"}
          </MenuItem>
        </Menu>
      )}
      {edition && (
        <Button tone="quiet" icon={ScanSearch} aria-label={`Go to ${name}`} onPress={goThere} />
      )}
    </li>
  );
}

function EditLayer({ layer, onClose }: { layer: RecordOf<"layer"> } & Closable) {
  const [audience, setAudience] = useState(layer.audience);
  const [edit, { submit }, standing] = [useEdit(layer), useAct(), useStanding()];
  const save = (value: (name: string) => string) =>
    edit({ name: value("name"), audience }, (body) =>
      submit(`Edit ${layer.name}`, "layer.edit", { id: layer.id, ...body }),
    );
  return (
    <FormDialog title={`Edit ${layer.name}`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" defaultValue={layer.name} maxLength={200} required />
      {standing?.agency === layer.agency && (
        <fieldset className="field">
          <legend>Who sees it</legend>
          <AudienceField owner={layer.agency} value={audience} onChange={setAudience} />
        </fieldset>
      )}
    </FormDialog>
  );
}
