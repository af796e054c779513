/** The Mayday drill. Only `macs demo` has its route, so it is not in the OpenAPI document. */
import { Play } from "lucide-react";
import { useLocation } from "wouter";
import { send } from "../api/http";
import { useSession } from "../api/queries";
import { Group } from "../incident/accountability/Group";
import { Button } from "../ui/Button";
import { reportRefusal } from "../ui/Toasts";

function Start({ className }: { className?: string }) {
  const [here, navigate] = useLocation();

  async function start() {
    try {
      const answer = await send(new Request("/api/v1/demo/drill/", { method: "POST" }));
      const { operation }: { operation: string } = await answer.json();
      if (!here.includes(operation)) navigate(`/incidents/${operation}`);
    } catch (error) {
      reportRefusal("Start the Mayday drill", error);
    }
  }

  return (
    <Button icon={Play} className={className} onPress={start}>
      Mayday drill
    </Button>
  );
}

export function DrillButton() {
  return useSession().data?.demo ? <Start className="wide-only" /> : null;
}

export function DrillCard() {
  if (!useSession().data?.demo) return null;
  const note =
    "A firefighter is trapped in the mill. The others play their parts, and leave you yours.";
  return <Group title="Practise" note={note} tools={<Start />} />;
}
