import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../../ui/Button";
import { isTyping } from "../../ui/keys";
import { usePlace } from "../place";

interface Props {
  label: string;
  title: ReactNode;
  facts: (string | false | null | undefined)[];
  children: ReactNode;
}

/** At the foot of the board or the chart: what is selected, and what can be done with it. */
export function SelectionBar({ label, title, facts, children }: Props) {
  const { select } = usePlace();
  const bar = useRef<HTMLElement>(null);
  // It comes after every lane, so the keyboard is given a short way there, and a way out.
  useEffect(() => {
    function shortcut({ key, target }: KeyboardEvent) {
      if (isTyping(target)) return;
      if (key === "Escape") select(undefined);
      if (key === ".") bar.current?.querySelector<HTMLElement>("header ~ * button")?.focus();
    }
    addEventListener("keydown", shortcut);
    return () => removeEventListener("keydown", shortcut);
  }, [select]);
  return (
    <section ref={bar} className="selection-bar" aria-label={label}>
      <header className="row">
        <div className="grow">
          <h2 className="prose">{title}</h2>
          <p className="soft prose">{facts.filter(Boolean).join(" · ")}</p>
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
      {children}
    </section>
  );
}
