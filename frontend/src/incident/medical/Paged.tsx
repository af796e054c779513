import { type ReactNode, useState } from "react";
import { Button } from "../../ui/Button";

const PAGE = 50;

interface Props<T> {
  of: T[];
  className: string;
  children(item: T): ReactNode;
}

/** A list that draws only its head, so that a thousand patients are as quick as fifty. */
export function Paged<T>({ of, className, children }: Props<T>) {
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      <ul className={className}>{of.slice(0, shown).map(children)}</ul>
      {of.length > shown && (
        <Button onPress={() => setShown(shown + 2 * PAGE)}>Show more of the {of.length}</Button>
      )}
    </>
  );
}
