import { Siren } from "lucide-react";
import type { Schemas, Unit } from "../../api/types";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { AskForResources } from "../requests/AskForResources";
import { WritePlan } from "./Demobilization";
import { Divert } from "./Divert";

type Refused = Pick<Unit, "kind" | "type" | "call_sign"> & { unit: string; leaving: boolean };

/** After a refusal under `critical-resource` that names its unit: the ways that are open. */
export function Instead({ problem, onClose }: { problem: Schemas["Problem"] } & Closable) {
  const { unit, call_sign, kind, type, leaving } = problem.current as Refused;
  const [open, commands] = [useOpen(), useOrganization().hasSay()];
  return (
    <Dialog title={`${call_sign} is a critical resource`} onClose={onClose}>
      <p className="prose">{problem.detail}</p>
      <div className="row wrap form-actions">
        {commands && !leaving && (
          <Button icon={Siren} onPress={() => open(Divert, { callSign: call_sign })}>
            Emergency diversion
          </Button>
        )}
        {!leaving && (
          <Button tone="primary" onPress={() => open(AskForResources, { like: { kind, type } })}>
            Make a request
          </Button>
        )}
        {commands && leaving && (
          <Button tone="primary" onPress={() => open(WritePlan, { adding: unit })}>
            Offer it in a plan
          </Button>
        )}
      </div>
    </Dialog>
  );
}
