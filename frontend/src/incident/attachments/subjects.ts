/** The record that something is attached to, which may be of any type. */
import type { Audience } from "../../api/types";
import { capitalized } from "../../api/words";
import { usePicture } from "../../sync/hooks";
import type { Subject } from "./attached";

type AnyRecord = { audience: Audience; agency?: string | null } & Record<string, unknown>;

const NAMING = ["label", "call_sign", "subject", "headline", "name", "title", "text"];
const NOUNS: Partial<Record<Subject["type"], string>> = { feature: "map feature" };

export const nounOf = (type: Subject["type"]) => NOUNS[type] ?? type.replaceAll("_", " ");

export function useSubject({ type, id }: Subject): AnyRecord | undefined {
  return usePicture(({ tables }) => tables[type]?.get(id) as AnyRecord | undefined);
}

/** Such as "Message: Bridge closed". */
export function describe(type: Subject["type"], record: AnyRecord | undefined): string {
  const named = NAMING.map((field) => record?.[field]).find((each) => each);
  const name = type === "request" && record ? `R-${record.number}` : named;
  if (type === "operation") return String(name);
  return capitalized(typeof name === "string" ? `${nounOf(type)}: ${name}` : nounOf(type));
}
