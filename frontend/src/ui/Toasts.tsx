import { X } from "lucide-react";
import { explain } from "../api/http";
import { useStore } from "../sync/hooks";
import { Store } from "../sync/store";
import { Button } from "./Button";

const CONFIRMATION_MS = 8000;

interface Toast {
  id: number;
  text: string;
  /** Why it was refused. A refusal stays until it is dismissed. */
  refusal?: string;
  undo?(): void;
}

const toasts = new Store<Toast[]>([]);
let shown = 0;

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((toast) => toast.id !== id));
}

/** Replaces the last confirmation, so that fast work never piles them up. */
export function confirmDone(text: string, undo?: () => void): void {
  const id = ++shown;
  toasts.set([...toasts.get().filter((toast) => toast.refusal), { id, text, undo }]);
  setTimeout(() => dismiss(id), CONFIRMATION_MS);
}

/** `attempt` should hold whatever the person typed, so that it is not lost. */
export function reportRefusal(attempt: string, error: unknown): void {
  toasts.set([...toasts.get(), { id: ++shown, text: attempt, refusal: explain(error) }]);
}

/** Refusals show one at a time, the newest first, so that they never pile up over the work. */
export function Toasts() {
  const all = useStore(toasts);
  const refusals = all.filter((toast) => toast.refusal);
  const inView = all.filter((toast) => !toast.refusal || toast === refusals.at(-1));
  return (
    <div className="toasts" role="status" data-react-aria-top-layer>
      {inView.map(({ id, text, refusal, undo }) => (
        <div key={id} className={refusal ? "toast row refusal" : "toast row"}>
          {refusal ? (
            <p className="grow prose" role="alert">
              <strong>Not done: {text}</strong>
              <br />
              {refusal}
              {refusals.length > 1 && ` (${refusals.length - 1} more behind this)`}
            </p>
          ) : (
            <p className="grow brief">{text}</p>
          )}
          {undo && (
            <Button
              tone="quiet"
              onPress={() => {
                dismiss(id);
                undo();
              }}
            >
              Undo
            </Button>
          )}
          <Button tone="quiet" icon={X} aria-label="Dismiss" onPress={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
