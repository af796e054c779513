import "./layers.css";

/** `done` runs from 0 to 1. Without it, the bar only shows that work is going on. */
export function Progress({ label, done }: { label: string; done?: number }) {
  return (
    <label className="layer-progress soft">
      {label}
      {done ? ` ${Math.floor(done * 100)}%` : "…"}
      <progress value={done || undefined} />
    </label>
  );
}
