import { useQuery } from "@tanstack/react-query";
import {
  ChevronRight,
  Flame,
  HeartPulse,
  type LucideIcon,
  Shield,
  Smartphone,
  Waypoints,
} from "lucide-react";
import { send } from "../api/http";
import { ExerciseTag } from "../ui/Tags";
import { reportRefusal } from "../ui/Toasts";
import { Gate } from "./Gate";

/** Only `macs demo` has this route, so it is not in the OpenAPI document. */
const ROLES = "/api/v1/demo/roles/";

interface Role {
  role: string;
  title: string;
  task: string;
}

const ICONS: Record<string, LucideIcon> = {
  commander: Flame,
  area: Waypoints,
  police: Shield,
  health: HeartPulse,
};

async function take({ role, title }: Role) {
  const headers = { "Content-Type": "application/json" };
  try {
    const answer = await send(
      new Request(ROLES, { method: "POST", headers, body: JSON.stringify({ role }) }),
    );
    const { path }: { path: string } = await answer.json();
    location.assign(path);
  } catch (error) {
    reportRefusal(`Join as ${title}`, error);
  }
}

export function DemoPicker() {
  const { data: roles } = useQuery<Role[]>({
    queryKey: ["roles"],
    queryFn: async () => (await send(new Request(ROLES))).json(),
  });
  return (
    <Gate title="The Hartley Mill fire">
      <p>
        <ExerciseTag /> A feed mill is burning in Alder Bend, a fictional town. Fire, police and
        health are working it together, while three more incidents compete for what is left. Choose
        a role to join them.
      </p>
      <ul className="stack roles">
        {roles?.map((role) => {
          const Icon = ICONS[role.role] ?? Smartphone;
          return (
            <li key={role.role}>
              <button type="button" className="role row" onClick={() => take(role)}>
                <Icon />
                <span className="grow">
                  <strong>{role.title}</strong>
                  <span className="soft">{role.task}</span>
                </span>
                <ChevronRight />
              </button>
            </li>
          );
        })}
      </ul>
      <p className="soft">To see two roles side by side, open the second in a private window.</p>
    </Gate>
  );
}
