import "./signin.css";
import type { ReactNode } from "react";
import { Brand } from "../ui/TopBar";
import { useTitle } from "../ui/title";

/** The frame of every screen that comes before signing in. */
export function Gate({ title, children }: { title: string; children: ReactNode }) {
  useTitle(title);
  return (
    <main className="gate">
      <Brand />
      <div className="card stack">
        <h1>{title}</h1>
        {children}
      </div>
      <p className="soft">One live map for every agency</p>
    </main>
  );
}
