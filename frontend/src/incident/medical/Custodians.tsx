import { useState } from "react";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Toggles } from "../../ui/fields";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { Topic } from "../requests/Topic";
import { useCustody } from "./branch";

/** The agencies that are named for patients. */
export function Custodians({ anyKnown }: { anyKnown: boolean }) {
  const [{ custody, reads }, agencies] = [useCustody(), useRecords("participant")];
  const [may, open, { hasSay }] = [useMay(), useOpen(), useOrganization()];
  const named = agencies.filter(({ agency }) => custody?.agencies.includes(agency));
  const decides = may("patient.entrust") && (custody ? reads : hasSay());
  return (
    <Topic
      title="Who may know"
      button={decides && <Button onPress={() => open(Entrust, {})}>Name agencies</Button>}
    >
      <p>
        {custody
          ? named.map(({ name }) => name).join(", ")
          : "Health, EMS and the fire department in charge, unless Command names others."}
      </p>
      <div className="row">
        <p className="soft grow">
          Other agencies, the area command, the EOC and the JIC get counts.
        </p>
        {anyKnown && reads && (
          <Button tone="quiet" onPress={() => open(Erase, {})}>
            Erase identities
          </Button>
        )}
      </div>
    </Topic>
  );
}

function Entrust({ onClose }: Closable) {
  const [{ custody }, all, { submit }] = [useCustody(), useRecords("participant"), useAct()];
  const own = useStanding()?.agency ?? "";
  const [meta] = useState(custody && { was: { agencies: custody.agencies } });
  const [agencies, setAgencies] = useState(custody?.agencies ?? [own]);

  async function save() {
    if (!agencies.length) throw invalid("agencies", "Name at least one agency.");
    await submit(`Name ${agencies.join(", ")} for patients`, "patient.entrust", { agencies, meta });
  }

  return (
    <FormDialog title="Who may know" submit="Save" onSubmit={save} onClose={onClose}>
      <Toggles
        label="These see each patient, and may read who they are"
        options={Object.fromEntries(all.map(({ agency, name }) => [agency, name]))}
        value={agencies}
        onChange={setAgencies}
      />
      {!agencies.includes(own) && (
        <p>
          <strong>You will see only counts,</strong> until one of these names {own} again.
        </p>
      )}
    </FormDialog>
  );
}

function Erase({ onClose }: Closable) {
  const { submit } = useAct();
  return (
    <FormDialog
      title="Erase who every patient is?"
      submit="Erase for good"
      onSubmit={() => submit("Erase identities", "patient.erase_identities", {})}
      onClose={onClose}
    >
      <p>
        Names, descriptions and next of kin are erased, and <strong>cannot be brought back</strong>.
        Releases are then no longer checked for those names. Tags, counts and the log of readings
        stay.
      </p>
    </FormDialog>
  );
}
