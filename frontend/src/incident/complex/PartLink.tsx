import "./complex.css";
import { ChevronRight } from "lucide-react";
import { Link } from "wouter";
import { strength } from "../board/lanes";
import { useTableOf } from "../elsewhere";
import type { Part } from "./links";

/** Stands in a part's lane and under its box, in place of the units that are on its own board. */
export function PartLink({ part }: { part: Part }) {
  const table = useTableOf(part.incident, "unit");
  const units = [...(table?.values() ?? [])];
  const coming = units.filter(({ status }) => status === "en_route").length;
  return (
    <Link href={`/incidents/${part.incident}/board`} className="part-link row">
      <span className="grow">
        <strong className="clip">
          <span className="unseen">Open </span>
          {part.name}
        </strong>
        <span className="soft">
          {table ? strength(units) : "Has its own board"}
          {coming > 0 && ` · ${coming} coming`}
        </span>
      </span>
      <ChevronRight />
    </Link>
  );
}
