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

export function Toasts() {
  return (
    <div className="toasts" role="status" data-react-aria-top-layer>
      {useStore(toasts).map(({ id, text, refusal, undo }) => (
        <div key={id} className={refusal ? "toast row refusal" : "toast row"}>
          {refusal ? (
            <p className="grow prose" role="alert">
              <strong>Not done: {text}</strong>
              <br />
              {refusal}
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
