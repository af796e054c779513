/** What a screen shows when it has a warning, nothing yet, or nothing at all. */
import { LoaderCircle, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export function Notice({ children }: { children: ReactNode }) {
  return (
    <div className="notice" role="alert">
      <TriangleAlert />
      <span className="grow">{children}</span>
    </div>
  );
}

interface EmptyProps {
  title: string;
  /** Fills the window. */
  whole?: boolean;
  children?: ReactNode;
}

export function Empty({ title, whole, children }: EmptyProps) {
  return (
    <div className={whole ? "empty whole" : "empty"}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Loading({ whole, unreachable }: { whole?: boolean; unreachable?: boolean }) {
  return (
    <div className={whole ? "empty whole" : "empty"} role="status">
      <LoaderCircle className="spinner" />
      {unreachable ? "MACS cannot be reached. Still trying…" : "Loading…"}
    </div>
  );
}
