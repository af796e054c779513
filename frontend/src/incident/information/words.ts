import type { RecordOf, Schemas } from "../../api/types";

export type Release = RecordOf<"release">;
export type Wording = Release | RecordOf<"publication">;
export type Approval = Release["approvals"][number];
export type Source = Schemas["ReleaseSource"];

export const CHANGES: Record<Release["change"], string> = {
  first: "First version",
  update: "Update",
  correction: "Correction",
  end: "No longer in force",
  retraction: "Retraction",
};

export const isFinal = ({ change }: Wording) => change === "end" || change === "retraction";

export function stateOf(release: Release): { words: string; tone: string } {
  const { status, change, remarks } = release;
  if (status === "draft")
    return remarks ? { words: "Sent back", tone: "caution" } : { words: "Draft", tone: "" };
  if (status === "review") return { words: "With Command", tone: "caution" };
  if (status === "approved") return { words: "Approved", tone: "solid" };
  if (!isFinal(release)) return { words: "Public", tone: "good" };
  return { words: change === "end" ? "Ended" : "Retracted", tone: "" };
}

export const LANGUAGES = [
  "es",
  "zh-Hans",
  "zh-Hant",
  "vi",
  "tl",
  "ko",
  "ar",
  "ru",
  "fr",
  "ht",
  "pt",
  "en-US",
];

const names = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export function languageName(tag: string): string {
  try {
    return names.of(tag) ?? tag;
  } catch {
    return tag;
  }
}
