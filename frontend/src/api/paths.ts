const UNDER: Record<string, string> = { area_command: "/areas", eoc: "/eocs", jic: "/jics" };

/** Where an operation's screen is. */
export const pathOf = ({ id, kind }: { id: string; kind: string }) =>
  `${UNDER[kind] ?? "/incidents"}/${id}`;
