import { Siren } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../ui/Button";

/** The Mayday button. It keeps a dialog of its own, so that a half-filled one is there afterwards. */
export function FirstTap({
  words,
  children,
}: {
  words?: string;
  children(onClose: () => void): ReactNode;
}) {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <RedButton words={words} onPress={() => setAsking(true)} />
      {asking && children(() => setAsking(false))}
    </>
  );
}

export function RedButton({ words = "Mayday", onPress }: { words?: string; onPress(): void }) {
  return (
    <span className="mayday-button" data-react-aria-top-layer>
      <Button tone="danger" icon={Siren} onPress={onPress}>
        {words}
      </Button>
    </span>
  );
}
