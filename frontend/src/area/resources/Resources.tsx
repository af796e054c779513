import { Base } from "./Base";
import { CriticalResources } from "./CriticalResources";
import { Stations } from "./Stations";

export function Resources() {
  return (
    <div className="side-body stack">
      <CriticalResources />
      <Base />
      <Stations />
    </div>
  );
}
