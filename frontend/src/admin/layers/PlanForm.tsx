import { Paperclip, Plus, X } from "lucide-react";
import { useRef, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { v4 as uuid } from "uuid";
import { api, bodyOf } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Schemas } from "../../api/types";
import { sendFile } from "../../incident/map/importing/upload";
import {
  CONSTRUCTIONS,
  fileSize,
  type Plan,
  SPRINKLERS,
  STANDPIPES,
  titleOf,
} from "../../incident/map/layers/words";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextArea, TextField } from "../../ui/fields";
import { confirmDone } from "../../ui/Toasts";
import { changed } from "./LayerDialogs";

const MOST_BYTES = 20 * 2 ** 20;
const TEXTS = [
  "occupancy",
  "roof",
  "hazards",
  "utilities",
  "fdc",
  "water_supply",
  "key_box",
  "notes",
] as const;

/** One that the plan has, or one to be sent when it is saved. */
type Attached = { id: string; name: string; size: number; file?: File };

interface Props extends Closable {
  plan?: Plan;
  /** For a new plan. */
  building?: Schemas["FoundFeature"];
}

export function PlanForm({ plan, building, onClose }: Props) {
  // As last saved, so that saving again after a file was refused repeats nothing.
  const saved = useRef(plan);
  const [construction, setConstruction] = useState(plan?.construction ?? "");
  const [sprinklers, setSprinklers] = useState(plan?.sprinklers ?? "");
  const [standpipes, setStandpipes] = useState(plan?.standpipes ?? "");
  const [contacts, setContacts] = useState(
    plan?.contacts.map((each) => ({ key: uuid(), ...each })) ?? [],
  );
  const [files, setFiles] = useState<Attached[]>(plan?.attachments ?? []);
  const removed = useRef<string[]>([]);
  const title = titleOf(plan ?? building ?? { name: "", address: "" });

  async function save(value: (name: string) => string) {
    const whole = (name: string) => (value(name) ? Number(value(name)) : null);
    const facts = {
      ...(Object.fromEntries(TEXTS.map((name) => [name, value(name)])) as Pick<
        Plan,
        (typeof TEXTS)[number]
      >),
      ...{
        construction,
        sprinklers,
        standpipes,
        floors: whole("floors"),
        basements: whole("basements"),
      },
      contacts: contacts.map((_, at) => ({
        name: value(`contacts.${at}.name`),
        role: value(`contacts.${at}.role`),
        phone: value(`contacts.${at}.phone`),
      })),
    };
    try {
      saved.current = await bodyOf(
        saved.current
          ? api.PATCH("/api/v1/preplans/{plan}/", {
              params: { path: { plan: saved.current.id } },
              body: changed(saved.current, facts),
            })
          : api.POST("/api/v1/layers/{layer}/preplans/", {
              params: { path: { layer: building?.layer ?? "" } },
              body: { ...facts, feature: building?.id ?? 0 },
            }),
      );
      await saveFiles(saved.current.id);
    } finally {
      await refetch("plans");
    }
    confirmDone(`The plan of ${title} is saved`);
  }

  async function saveFiles(plan: string) {
    for (const attachment of removed.current.splice(0))
      await api.DELETE("/api/v1/preplans/{plan}/attachments/{attachment}/", {
        params: { path: { plan, attachment } },
      });
    for (const { id, file } of files) {
      if (!file) continue;
      const sent = await sendFile<Attached>(
        `/api/v1/preplans/${plan}/attachments/`,
        file,
        MOST_BYTES,
      );
      setFiles((now) => now.map((each) => (each.id === id ? sent : each)));
    }
  }

  function attach(chosen: FileList | null) {
    const more = [...(chosen ?? [])].map((file) => ({
      id: uuid(),
      name: file.name,
      size: file.size,
      file,
    }));
    setFiles([...files, ...more]);
  }

  function detach({ id, file }: Attached) {
    if (!file) removed.current.push(id);
    setFiles(files.filter((each) => each.id !== id));
  }

  const text = (name: (typeof TEXTS)[number], label: string, placeholder: string, rows = 1) => (
    <TextArea
      label={label}
      name={name}
      defaultValue={plan?.[name]}
      placeholder={placeholder}
      rows={rows}
    />
  );
  return (
    <FormDialog
      lengthy
      title={`Pre-fire plan: ${title}`}
      submit="Save"
      wide
      onSubmit={save}
      onClose={onClose}
    >
      <div className="columns plan-form">
        <div className="stack">
          {text("hazards", "Hazards", "One to a line. These are shown first.", 3)}
          {text("occupancy", "Occupancy", "Its use, and who is inside by day and night")}
          <Select
            label="Construction"
            name="construction"
            options={CONSTRUCTIONS}
            value={construction}
            onChange={setConstruction}
          />
          <div className="fields">
            <TextField
              label="Floors"
              name="floors"
              type="number"
              min={1}
              max={200}
              defaultValue={plan?.floors ?? ""}
            />
            <TextField
              label="Basements"
              name="basements"
              type="number"
              min={0}
              max={20}
              defaultValue={plan?.basements ?? ""}
            />
          </div>
          {text("roof", "Roof", "Its structure and covering")}
          {text("notes", "Notes", "")}
        </div>
        <div className="stack">
          <div className="fields">
            <Select
              label="Sprinklers"
              name="sprinklers"
              options={SPRINKLERS}
              value={sprinklers}
              onChange={setSprinklers}
            />
            <Select
              label="Standpipes"
              name="standpipes"
              options={STANDPIPES}
              value={standpipes}
              onChange={setStandpipes}
            />
          </div>
          {text("fdc", "Fire department connection", "Where it is")}
          {text("water_supply", "Water supply", "The flow needed, and where to get it")}
          {text("utilities", "Utilities", "Where gas, power and water are shut off")}
          {text("key_box", "Key box", "Where it is")}
        </div>
      </div>
      {contacts.map(({ key, name, role, phone }, at) => (
        <div key={key} className="row plan-contact-fields">
          <div className="fields grow">
            <TextField
              label="Contact"
              name={`contacts.${at}.name`}
              defaultValue={name}
              maxLength={150}
              required
            />
            <TextField
              label="Role"
              name={`contacts.${at}.role`}
              defaultValue={role}
              maxLength={150}
            />
            <TextField
              label="Phone"
              name={`contacts.${at}.phone`}
              defaultValue={phone}
              type="tel"
              maxLength={60}
            />
          </div>
          <Button
            tone="quiet"
            icon={X}
            aria-label={`Remove contact ${at + 1}`}
            onPress={() => setContacts(contacts.filter((each) => each.key !== key))}
          />
        </div>
      ))}
      {files.length > 0 && (
        <ul aria-label="Files">
          {files.map((each) => (
            <li key={each.id} className="row">
              <Paperclip />
              <span className="clip">{each.name}</span>
              <span className="soft plan-size">{fileSize(each.size)}</span>
              <Button
                tone="quiet"
                icon={X}
                aria-label={`Remove ${each.name}`}
                onPress={() => detach(each)}
              />
            </li>
          ))}
        </ul>
      )}
      <div className="row wrap">
        <Button
          icon={Plus}
          onPress={() => setContacts([...contacts, { key: uuid(), name: "", role: "", phone: "" }])}
        >
          Add a contact
        </Button>
        <FileTrigger
          allowsMultiple
          acceptedFileTypes={["application/pdf", "image/*"]}
          onSelect={attach}
        >
          <Button icon={Paperclip}>Attach a PDF or picture</Button>
        </FileTrigger>
      </div>
    </FormDialog>
  );
}
