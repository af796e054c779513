import { Gauge, Info, MonitorUp } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { StandingItems } from "../center/CenterScreen";
import { useAct } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useEdit } from "../incident/editing";
import { OperationHeader } from "../incident/OperationHeader";
import { useOrganization } from "../incident/organization/context";
import { usePlace } from "../incident/place";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { useOperation, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { MenuItem } from "../ui/Menu";
import { LevelField } from "./LevelField";
import { LEVELS, useEoc } from "./picture";

export function EocHeader() {
  const [{ status }, { level, department }, mine] = [
    useOperation(),
    useEoc(),
    useOrganization().hasSay(),
  ];
  const [open, { linkTo }] = [useOpen(), usePlace()];
  const director = useRecords("desk").find((each) => each.function === "director")?.holder;
  const buttons = (
    <>
      {mine && (
        <Button className="wide-only" onPress={() => open(SetLevel, {})}>
          Level {level}
        </Button>
      )}
      <Link href={linkTo("wall", "")} className="button wide-only">
        <MonitorUp /> Wall display
      </Link>
    </>
  );
  const kind = department ? "Department operations center" : "Emergency operations center";
  const state =
    status === "closed" ? "Stood down" : `Level ${level}, ${LEVELS[level]?.toLowerCase()}`;
  return (
    <OperationHeader facts={[state, kind, director]} buttons={buttons} menu="EOC menu">
      {mine && (
        <MenuItem icon={Gauge} onAction={() => open(SetLevel, {})}>
          Level of activation
        </MenuItem>
      )}
      {mine && (
        <MenuItem icon={Info} onAction={() => open(Describe, {})}>
          Name and place
        </MenuItem>
      )}
      <StandingItems kind="eoc" />
    </OperationHeader>
  );
}

function SetLevel({ onClose }: Closable) {
  const [[level, setLevel], { submit }] = [useState(useEoc().level), useAct()];
  const set = (value: (name: string) => string) =>
    submit(`Go to level ${level}`, "eoc.set_level", { level, reason: value("reason") });
  return (
    <FormDialog title="Level of activation" submit="Set it" onSubmit={set} onClose={onClose}>
      <LevelField value={level} onChange={setLevel} />
      <TextField label="Reason (optional)" name="reason" maxLength={1000} />
    </FormDialog>
  );
}

function Describe({ onClose }: Closable) {
  const [opened] = useState({ ...useOperation(), ...useEoc() });
  const [edit, { submit }] = [useEdit(opened), useAct()];
  const save = async (value: (name: string) => string) =>
    edit({ name: value("name"), location: await placeFrom(value, opened.location) }, (body) =>
      submit(`Describe ${value("name")}`, "eoc.describe", body),
    );
  return (
    <FormDialog title="Name and place" submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" defaultValue={opened.name} maxLength={200} required />
      <PlaceField initial={opened.location} near={opened.location} />
    </FormDialog>
  );
}
