const RUNS = /\p{Nd}+|[\p{L}\p{Nl}\p{No}]+/gu;

/** As the server's, for saying that a tag is in before it is sent. The server decides. */
export function keyOf(tag: string): string {
  const runs = tag.normalize("NFKC").toLowerCase().match(RUNS) ?? [];
  return runs.map((run) => run.replace(/^0+(?=\d)/, "")).join("-");
}
