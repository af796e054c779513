import { useState } from "react";
import { Button } from "../../../ui/Button";
import type { useAdopting } from "./adopting";

interface Props {
  adopting: ReturnType<typeof useAdopting>;
  onDone(): void;
}

export function AdoptButton({ adopting, onDone }: Props) {
  const [busy, setBusy] = useState(false);
  if (!adopting) return null;

  function press() {
    setBusy(true);
    void adopting?.adopt().then(onDone);
  }

  return (
    <Button tone="primary" isPending={busy} onPress={press}>
      {adopting.words}
    </Button>
  );
}
