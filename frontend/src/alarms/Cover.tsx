import "./alarms.css";
import { Check, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button } from "../ui/Button";
import { Since } from "../ui/Since";

interface Props {
  /** An alarm's kind, which gives it its colours. */
  kind: string;
  icon: LucideIcon;
  title: string;
  since?: string;
  /** The line over its title. */
  above: ReactNode;
  /** The words of the one button that ends it. */
  takeIn: string;
  onTakeIn(): void;
  children: ReactNode;
}

/** Takes the whole screen, until the person at it has taken it in. */
export function Cover({
  kind,
  icon: Icon,
  title,
  since,
  above,
  takeIn,
  onTakeIn,
  children,
}: Props) {
  return (
    <ModalOverlay isOpen isKeyboardDismissDisabled className={`takeover alarm-colours ${kind}`}>
      <Modal>
        <Dialog role="alertdialog">
          <header>
            <div className="row">{above}</div>
            <div className="row call">
              <Icon />
              <Heading slot="title" level={1} className="grow">
                {title}
              </Heading>
              {since && <Since moment={since} label="Time since the call" />}
            </div>
          </header>
          <div className="card stack">{children}</div>
          <Button icon={Check} className="take-in" onPress={onTakeIn}>
            {takeIn}
          </Button>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
