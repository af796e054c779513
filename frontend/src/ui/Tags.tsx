import { Lock } from "lucide-react";
import type { Agency } from "../api/types";

export function AgencyTag({ code, kind }: { code: string; kind?: Agency["kind"] }) {
  return <span className={`tag agency ${kind ?? ""}`}>{code}</span>;
}

export function ExerciseTag() {
  return <span className="tag exercise">EXERCISE</span>;
}

export function RestrictedTag({ to }: { to: string | undefined }) {
  if (!to) return null;
  return (
    <span className="tag restricted">
      <Lock />
      {to}
    </span>
  );
}
