import { useTable } from "../../sync/hooks";
import { useOrganization } from "../organization/context";
import { lineage } from "../organization/tree";
import { usePlace } from "../place";

/** The selected feature or, for a selected unit or team, the feature that it is assigned to. */
export function useHighlighted(): string | undefined {
  const { selected = "" } = usePlace();
  const unit = useTable("unit").get(selected);
  const within = lineage(useOrganization().boxes.get(unit?.element ?? selected));
  return within.find(({ element }) => element.feature)?.element.feature ?? (selected || undefined);
}
