import { X } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { Button } from "../../ui/Button";
import type { Closable } from "../../ui/Dialog";

interface Props extends Closable {
  title: string;
  instruction?: string;
  children?: ReactNode;
}

/** The card of a task that is done on the map. Escape ends it. */
export function MapCard({ title, instruction, onClose, children }: Props) {
  const onKey = useEffectEvent(({ key }: KeyboardEvent) => key === "Escape" && onClose());
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", (event) => onKey(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <section className="map-card drawing task floating" aria-label={title}>
      <header className="row">
        <div className="grow">
          <h2>{title}</h2>
          {instruction && <p className="soft">{instruction}</p>}
        </div>
        <Button tone="quiet" icon={X} aria-label="Close" onPress={onClose} />
      </header>
      {children}
    </section>
  );
}
