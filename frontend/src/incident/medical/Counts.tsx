import "./categories.css";
import { BY_URGENCY, CATEGORIES, type Category, type Counts } from "./words";

/** A category's colour, always with its word. */
export function CategoryTag({ of, count }: { of: Category; count?: number }) {
  return (
    <span className={`tag start ${of}`}>
      {count === undefined ? CATEGORIES[of] : `${count} ${of}`}
    </span>
  );
}

/** Those categories that have anyone in them, on one line. */
export function PatientCounts({ counts }: { counts: Counts }) {
  return (
    <span className="patient-counts">
      {BY_URGENCY.filter((each) => counts[each]).map((each) => (
        <CategoryTag key={each} of={each} count={counts[each]} />
      ))}
    </span>
  );
}
