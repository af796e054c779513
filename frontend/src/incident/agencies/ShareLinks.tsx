import { Link2, QrCode } from "lucide-react";
import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Audience, Unit } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, Select, TextField } from "../../ui/fields";
import { MenuItem } from "../../ui/Menu";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { callSignsById } from "../organization/tree";
import { LinkFacts, ShownLink } from "./ShownLink";

const HOURS = { 4: "4 hours", 12: "12 hours", 24: "1 day", 72: "3 days", 168: "1 week" };

export function ShareLinks() {
  const [links, open] = [useRecords("share_link"), useOpen()];
  const mayIssue = useMay()("share_link.create");
  if (!mayIssue && !links.length) return null;

  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Share links</h2>
        {mayIssue && (
          <Button icon={Link2} onPress={() => open(NewLink, {})}>
            New link
          </Button>
        )}
      </header>
      <ul className="card">
        {!links.length && (
          <li className="card-row soft">
            A link shows the live map to crews with no account. One for a unit lets it report, too.
          </li>
        )}
        {links.map((link) => (
          <li key={link.id} className="card-row side-row row">
            <div className="grow prose">
              <strong>{link.label}</strong>
              <LinkFacts link={link} />
            </div>
            {mayIssue && (
              <Button
                icon={QrCode}
                aria-label={`Show the link for ${link.label}`}
                onPress={() => open(ShownLink, { id: link.id })}
              >
                Show
              </Button>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

/** Shows the QR code of a unit or, with none, of all crews. If there is none yet, it offers to make one. */
function useShowing(unit: Unit | undefined): (() => void) | undefined {
  const [links, open] = [useRecords("share_link"), useOpen()];
  const link = links.findLast((each) => each.unit === (unit?.id ?? null));
  if (!useMay()("share_link.create")) return undefined;
  return () => (link ? open(ShownLink, { id: link.id }) : open(NewLink, { unit: unit?.id }));
}

export function UnitLinkButton({ unit }: { unit: Unit }) {
  const show = useShowing(unit);
  return (
    show && <Button icon={QrCode} aria-label={`Phone link for ${unit.call_sign}`} onPress={show} />
  );
}

export function ShareItem() {
  const show = useShowing(undefined);
  return (
    show && (
      <MenuItem icon={QrCode} onAction={show}>
        Share with crews
      </MenuItem>
    )
  );
}

function NewLink({ unit: first = "", onClose }: { unit?: string } & Closable) {
  const [[hours, setHours], [chosen, setChosen]] = [useState("24"), useState(first)];
  const [level, setLevel] = useState<Audience["level"]>("viewers");
  const [{ submit }, open, participants] = [useAct(), useOpen(), useRecords("participant")];
  const units = useRecords("unit").filter(({ status }) => status !== "released");
  const unit = units.find(({ id }) => id === chosen);
  const takesPart = participants.some(({ agency }) => agency === unit?.agency);
  const levels = {
    viewers: "Everyone, links too",
    participants: "All agencies",
    ...(takesPart && { agencies: `${unit?.agency} only` }),
  };

  async function make(value: (name: string) => string) {
    const [id, label] = [uuid(), unit?.call_sign ?? value("label")];
    const position_audience =
      level === "agencies" ? { level, agencies: [unit?.agency ?? ""] } : { level };
    const ofUnit = unit && { unit: unit.id, position_audience };
    await submit(`Share link for ${label}`, "share_link.create", {
      id,
      label,
      hours: Number(hours),
      ...ofUnit,
    });
    open(ShownLink, { id });
  }

  return (
    <FormDialog title="New share link" submit="Make link" onSubmit={make} onClose={onClose}>
      {units.length > 0 && (
        <Select
          label="Reports for"
          name="unit"
          options={{ "": "No unit: read-only", ...callSignsById(units) }}
          value={chosen}
          onChange={setChosen}
        />
      )}
      <p className="soft">
        Whoever has it sees the map and the board, and nothing restricted. They can{" "}
        {unit
          ? `send ${unit.call_sign}'s position and status, answer its PARs, report hazards and call a Mayday.`
          : "change nothing."}
      </p>
      {unit ? (
        <Chips
          label="Who sees its position"
          name="position_audience"
          options={levels}
          value={level}
          onChange={setLevel}
        />
      ) : (
        <TextField
          label="Who it is for"
          name="label"
          defaultValue="Crews"
          maxLength={80}
          required
        />
      )}
      <Chips label="Works for" name="hours" options={HOURS} value={hours} onChange={setHours} />
    </FormDialog>
  );
}
