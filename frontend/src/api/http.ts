import createClient from "openapi-fetch";
import type { paths } from "./schema";
import type { Schemas } from "./types";

const TIMEOUT_MS = 30_000;
/** Enough for an upload at 16 kbit/s. */
const MS_A_BYTE = 0.5;

/** The server's own account of why it would not do something. */
export class ProblemError extends Error {
  constructor(readonly problem: Schemas["Problem"]) {
    super(problem.detail);
  }
}

export function statusOf(error: unknown): number | undefined {
  return error instanceof ProblemError ? error.problem.status : undefined;
}

/** Whether sending the same request later could succeed. */
export function isPassing(error: unknown): boolean {
  const status = statusOf(error);
  return status === undefined || status === 429 || status > 501;
}

export function explain(error: unknown): string {
  return error instanceof ProblemError
    ? error.message
    : "MACS cannot be reached. Check the connection and try again.";
}

/** Sends as the signed-in person, or as the holder of a share link. Throws unless it succeeded. */
export async function send(
  request: Request,
  linkSecret?: string,
  uploadBytes = 0,
): Promise<Response> {
  const csrf = /(?:^|; )csrftoken=([^;]+)/.exec(document.cookie)?.[1];
  if (linkSecret !== undefined) request.headers.set("Authorization", `Bearer ${linkSecret}`);
  else if (csrf) request.headers.set("X-CSRFToken", csrf);

  // Only the wait for an answer is timed: a large one may take as long as the link needs.
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), TIMEOUT_MS + MS_A_BYTE * uploadBytes);
  const response = await fetch(request, { signal: waiting.signal }).finally(() =>
    clearTimeout(timer),
  );
  if (response.ok) return response;
  if (response.headers.get("Content-Type") === "application/problem+json") {
    throw new ProblemError(await response.json());
  }
  // A proxy answered, not MACS.
  const { status, statusText: title } = response;
  const detail = `The server answered ${status} ${title}.`;
  throw new ProblemError({ type: "about:blank", title, status, detail });
}

export function apiFor(linkSecret?: string) {
  return createClient<paths>({ fetch: (request) => send(request, linkSecret) });
}

export type Api = ReturnType<typeof apiFor>;
export const api = apiFor();

/** The body of an answer. `send` has already thrown for anything but success. */
export async function bodyOf<T>(answer: Promise<{ data?: T }>): Promise<T> {
  return (await answer).data as T;
}
