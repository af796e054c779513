import type { Api } from "../../../api/http";

/** Each by what it is for, since few people know a format by its name. */
export const FORMATS = [
  { extension: "kmz", name: "KMZ", use: "Google Earth or TAK", holds: "With symbols and colours" },
  { extension: "gpx", name: "GPX", use: "A GPS unit", holds: "Waypoints, and outlines as tracks" },
  {
    extension: "gpkg",
    name: "GeoPackage",
    use: "QGIS or ArcGIS",
    holds: "Points, lines and areas",
  },
  { extension: "geojson", name: "GeoJSON", use: "CalTopo or a web map", holds: "With colours" },
  { extension: "csv", name: "CSV", use: "A spreadsheet", holds: "With grid references" },
] as const;

export type Extension = (typeof FORMATS)[number]["extension"];

/** Fetched rather than linked to, since a share link's secret goes in a header. Gives its name. */
export async function download(api: Api, id: string, extension: Extension): Promise<string> {
  const answer = await api.GET(`/api/v1/operations/{id}/map.${extension}`, {
    params: { path: { id } },
    parseAs: "blob",
  });
  return save(answer, `map.${extension}`);
}

export function save({ data, response }: { data?: Blob; response: Response }, unnamed: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(data ?? new Blob());
  link.download = nameIn(response) ?? unnamed;
  link.click();
  // Safari reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return link.download;
}

function nameIn({ headers }: Response): string | undefined {
  const name = /filename(?:="|\*=utf-8'')([^";]+)/.exec(headers.get("Content-Disposition") ?? "");
  return name?.[1] && decodeURIComponent(name[1]);
}
