import { Handshake } from "lucide-react";
import { useContext } from "react";
import { AccountContext } from "../../api/queries";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { holderOf, titleOf } from "../organization/tree";
import { AcceptTransfer } from "./Transfer";

/** Transfers that have been offered, and not yet accepted. */
export function Offers() {
  const [positions, units, me] = [
    useTable("position"),
    useTable("unit"),
    useContext(AccountContext)?.id,
  ];
  const [{ boxes, commander, hasSay, commands }, open, { act }] = [
    useOrganization(),
    useOpen(),
    useAct(),
  ];
  return useRecords("transfer").map((transfer) => {
    const position = positions.get(transfer.position);
    if (transfer.status !== "offered" || !position) return null;
    const element = boxes.get(position.element ?? "")?.element;
    const unit = units.get(transfer.unit ?? "");
    const party = hasSay(element) || transfer.person === me || (unit && commands(unit.agency));
    return (
      <div key={transfer.id} className="advice news row" role="status">
        <Handshake />
        <p className="grow prose">
          {position === commander ? "Command" : titleOf(position, element)} is offered to{" "}
          {holderOf(transfer)}.
        </p>
        {party && (
          <>
            <Button tone="primary" onPress={() => open(AcceptTransfer, { transfer, position })}>
              Accept
            </Button>
            <Button
              onPress={() => act("Cancel the transfer", "transfer.cancel", { id: transfer.id })}
            >
              Cancel
            </Button>
          </>
        )}
      </div>
    );
  });
}
