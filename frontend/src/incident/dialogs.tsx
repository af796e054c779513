/** One dialog at a time, which anything on the screen can open: a button, a notice, another dialog. */
import {
  type ComponentType,
  createContext,
  type ReactNode,
  useCallback,
  useContext,
  useRef,
  useState,
} from "react";
import { provided } from "../sync/hooks";
import type { Closable } from "../ui/Dialog";
import { Recovery } from "../ui/Recovery";

type Open = <P>(Dialog: ComponentType<P & Closable>, props: P) => void;

const OpenContext = createContext<Open | null>(null);

export const useOpen = () => provided(useContext(OpenContext), "place for a dialog");

export function Dialogs({ children }: { children: ReactNode }) {
  const [shown, setShown] = useState<{ key: number; dialog: ReactNode }>();
  const opened = useRef(0);
  const open = useCallback<Open>((Dialog, props) => {
    const key = ++opened.current;
    // A dialog that has opened the next one closes only itself.
    const onClose = () => setShown((now) => (now?.key === key ? undefined : now));
    setShown({ key, dialog: <Dialog {...props} onClose={onClose} /> });
  }, []);
  return (
    <OpenContext value={open}>
      {children}
      <Recovery key={shown?.key} part="This dialog">
        {shown?.dialog}
      </Recovery>
    </OpenContext>
  );
}
