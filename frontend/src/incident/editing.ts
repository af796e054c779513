import { useRef } from "react";
import { ProblemError } from "../api/http";

/**
 * For a form that edits a record: sends only the fields that the person changed, with the values
 * that they started from. If someone else got there first, it shows their value beside the field,
 * and saving again replaces it knowingly.
 */
export function useEdit<T extends object>(record: T) {
  const opened = useRef(record);
  const lastSeen = useRef<Partial<T>>({});

  return async function edit<E extends Partial<T>>(
    values: E,
    send: (body: Partial<E> & { meta: { was: Record<string, unknown> } }) => Promise<unknown>,
    /** For a form that also sends what it does not compare. */
    { always = false } = {},
  ): Promise<unknown> {
    const names = (Object.keys(values) as (keyof T)[]).filter(
      (name) => JSON.stringify(values[name]) !== JSON.stringify(opened.current[name]),
    );
    if (!names.length && !always) return;
    const named = (from: Partial<T>) => Object.fromEntries(names.map((name) => [name, from[name]]));
    const was = named({ ...opened.current, ...lastSeen.current });
    try {
      await send({ ...(named(values) as Partial<E>), meta: { was } });
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.conflict !== "edited") throw error;
      const theirs = Object.entries(error.problem.current ?? {});
      Object.assign(lastSeen.current, error.problem.current);
      const errors = Object.fromEntries(theirs.map(([name, value]) => [name, [overtaken(value)]]));
      throw new ProblemError({ ...error.problem, errors });
    }
  };
}

function overtaken(value: unknown): string {
  const to = value && typeof value !== "object" ? ` to “${value}”` : "";
  return `Someone else has just changed this${to}. Save again to replace theirs.`;
}
