import "./categories.css";
import { Button } from "react-aria-components";
import { BY_URGENCY, CATEGORIES, type Category } from "./words";

/** The four colours of a tag. Pressing one leaves a phone's keyboard open for the next. */
export function CategoryButtons({ onChoose }: { onChoose(category: Category): void }) {
  return (
    <div className="category-buttons">
      {BY_URGENCY.map((each) => (
        <Button
          key={each}
          className={`start ${each}`}
          preventFocusOnPress
          onPress={() => onChoose(each)}
        >
          {CATEGORIES[each]}
        </Button>
      ))}
    </div>
  );
}
