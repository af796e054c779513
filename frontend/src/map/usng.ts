import { forward } from "mgrs";
import { type LonLat, pointAt, positionText } from "./geometry";

/** To ten metres, with no connection. Near the poles, which have another grid, it gives degrees. */
export function usngOf([lon, lat]: LonLat): string {
  if (lat < -80 || lat >= 84) return positionText(pointAt(lon, lat));
  return forward([lon, lat], 4).replace(/^(\d+\D)(\D\D)(\d{4})/, "$1 $2 $3 ");
}
