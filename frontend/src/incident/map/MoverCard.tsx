import { X } from "lucide-react";
import { useMover, Whereabouts } from "../../map/movers/Whereabouts";
import { Button } from "../../ui/Button";
import { usePlace } from "../place";

/** Where the selected unit or device is, if it has said. */
export function MoverCard() {
  const { selected, select } = usePlace();
  const mover = useMover(selected);
  if (!mover) return null;
  return (
    <section className="map-card floating" aria-label={`Position of ${mover.name}`}>
      <header className="row">
        <div className="grow">
          <h2 className="prose">{mover.name}</h2>
          <Whereabouts mover={mover} />
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
    </section>
  );
}
