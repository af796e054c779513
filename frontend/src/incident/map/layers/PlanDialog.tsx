import { shapeOf } from "../../../map/geometry";
import { Button } from "../../../ui/Button";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { AdoptButton } from "./AdoptButton";
import { useAdopting, useAudienceOf } from "./adopting";
import { PlanFacts } from "./PlanFacts";
import { useReferenceLayers } from "./queries";
import { type Plan, titleOf } from "./words";

export function PlanDialog({ plan, onClose }: { plan: Plan } & Closable) {
  const { geometry, name, address } = plan;
  const audience = useAudienceOf(useReferenceLayers()?.find(({ id }) => id === plan.layer));
  const building = { geometry, label: name || address, remarks: name && address, audience };
  const usable = audience && shapeOf(geometry) === "area";
  const adopting = useAdopting(usable ? { category: "building", ...building } : undefined, plan);
  return (
    <Dialog title={`Pre-fire plan: ${titleOf(plan)}`} onClose={onClose}>
      {name && address && <p className="soft plan-address">{address}</p>}
      <PlanFacts plan={plan} />
      <div className="row form-actions">
        <Button onPress={onClose}>Done</Button>
        <AdoptButton adopting={adopting} onDone={onClose} />
      </div>
    </Dialog>
  );
}
