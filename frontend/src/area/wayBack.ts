import { remembered } from "../sync/remembered";

/** The area that this tab was showing, until it shows the home screen. Its incidents lead back. */
export const wayBack = remembered<{ href: string; name: string } | null>("wayBack", null);
