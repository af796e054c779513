/** How this person likes any map, on this device. */
import { remembered } from "../sync/remembered";
import type { Units } from "./units";

const usual: Units = navigator.language === "en-US" ? "us" : "metric";

export const units = remembered<Units>("units", usual, localStorage);
export const gridShown = remembered("usng-grid", false, localStorage);
