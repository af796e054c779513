import { type ReactNode, useState } from "react";
import { Button } from "../../ui/Button";

const PAGE = 100;

interface Props<T> {
  label: string;
  items: T[];
  children(item: T, index: number): ReactNode;
}

/** Draws a page at a time, so that thousands of rows cost no more than a hundred. */
export function LongList<T>({ label, items, children }: Props<T>) {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label}>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <li className="card-row row">
          <span className="grow soft">
            Showing {shown} of {items.length}
          </span>
          <Button onPress={() => setShown(shown + PAGE)}>Show more</Button>
        </li>
      )}
    </ul>
  );
}
