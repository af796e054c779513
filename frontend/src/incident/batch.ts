import { ProblemError } from "../api/http";
import type { Action } from "../sync/letters";

/**
 * Sends the actions of one order in turn, and stops at a refusal. A lane or unit that the order
 * took for new may exist by the time that it arrives, and the order then goes on with that one.
 */
export async function carryOut(
  [first, ...rest]: Action[],
  send: (action: Action) => Promise<void>,
): Promise<void> {
  if (!first) return;
  try {
    await send(first);
  } catch (error) {
    const { conflict, current } = error instanceof ProblemError ? error.problem : {};
    const [chosen, real] = ["id" in first.body && first.body.id, current?.id];
    if (!chosen || typeof real !== "string" || real === chosen) throw error;
    const left = conflict === "name-taken" ? rest : [first, ...rest];
    return carryOut(JSON.parse(JSON.stringify(left).replaceAll(chosen, real)), send);
  }
  return carryOut(rest, send);
}
