import { Siren } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../ui/Button";

/** The Mayday button. It keeps a dialog of its own, so that a half-filled one is there afterwards. */
export function FirstTap({
  words = "Mayday",
  children,
}: {
  words?: string;
  children(onClose: () => void): ReactNode;
}) {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <span className="mayday-button" data-react-aria-top-layer>
        <Button tone="danger" icon={Siren} onPress={() => setAsking(true)}>
          {words}
        </Button>
      </span>
      {asking && children(() => setAsking(false))}
    </>
  );
}
