import { Plus } from "lucide-react";
import type { Unit } from "../../api/types";
import { count, naturally } from "../../api/words";
import { useAct, useMay } from "../../incident/acting";
import { CallUnits } from "../../incident/board/CallUnits";
import { useOpen } from "../../incident/dialogs";
import { useOrganization } from "../../incident/organization/context";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { MoveUnit } from "../MoveUnit";
import { isCommitted, kindOf, useArea, useIsStaff } from "../picture";

export function Base() {
  const [{ base }, staff, may, { commands }] = [
    useArea(),
    useIsStaff(),
    useMay(),
    useOrganization(),
  ];
  const [open, { act }] = [useOpen(), useAct()];
  const units = useRecords("unit")
    .filter(isCommitted)
    .sort((a, b) => naturally(a.call_sign, b.call_sign));
  const checkIn = ({ id, call_sign, agency, home }: Unit) =>
    act(`Check in ${call_sign}`, "unit.check_in", { id, call_sign, agency, home });
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow prose">
          {base || "The base"}: {count(units.length, "unit")}
        </h2>
        {may("unit.dispatch") && (
          <Button icon={Plus} onPress={() => open(CallUnits, {})}>
            Call units
          </Button>
        )}
      </header>
      {units.length > 0 && (
        <ul className="card" aria-label="At the base">
          {units.map((unit) => (
            <li key={unit.id} className="card-row tight row">
              <p className="grow prose">
                <strong>{unit.call_sign}</strong>{" "}
                <span className="soft">
                  {[
                    kindOf(unit),
                    unit.home || unit.agency,
                    unit.status === "en_route" && "en route",
                  ]
                    .filter(Boolean)
                    .join(" · ")}
                </span>
              </p>
              {staff && (
                <Button
                  aria-label={`Deploy ${unit.call_sign}`}
                  onPress={() => open(MoveUnit, { unit: unit.id })}
                >
                  Deploy
                </Button>
              )}
              {commands(unit.agency) && (
                <Menu label={`More for ${unit.call_sign}`}>
                  {unit.status === "en_route" && (
                    <MenuItem onAction={() => checkIn(unit)}>Check in at the base</MenuItem>
                  )}
                  <MenuItem
                    onAction={() =>
                      act(`Release ${unit.call_sign}`, "unit.release", { id: unit.id })
                    }
                  >
                    Send home
                  </MenuItem>
                </Menu>
              )}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
