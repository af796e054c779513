import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button } from "./Button";
import { Form } from "./Form";

export interface Closable {
  onClose(): void;
}

interface Props extends Closable {
  title: string;
  wide?: boolean;
  /** For a long form, which a stray Escape must not throw away. */
  lengthy?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. A stray tap outside does not throw away what was typed. */
export function Dialog({ title, wide, lengthy, onClose, children }: Props) {
  return (
    <ModalOverlay
      isOpen
      isKeyboardDismissDisabled={lengthy}
      onOpenChange={onClose}
      className="scrim"
    >
      <Modal className={wide ? "modal wide" : "modal"}>
        <AriaDialog className="dialog stack">
          <header className="row">
            <Heading slot="title" className="grow">
              {title}
            </Heading>
            <Button tone="quiet" icon={X} aria-label="Close" onPress={onClose} />
          </header>
          {children}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

interface FormDialogProps extends Props {
  submit: string;
  danger?: boolean;
  /** Stays in view beside the buttons, however long the form. */
  footer?: ReactNode;
  onSubmit(value: (name: string) => string): Promise<unknown>;
}

/** Closes once `onSubmit` succeeds. If it throws, says why and keeps what was typed. */
export function FormDialog(props: FormDialogProps) {
  const { submit, danger, footer, onSubmit, children, ...dialog } = props;
  return (
    <Dialog {...dialog}>
      <Form
        submit={submit}
        danger={danger}
        footer={footer}
        onCancel={dialog.onClose}
        onSubmit={(value) => onSubmit(value).then(dialog.onClose)}
      >
        {children}
      </Form>
    </Dialog>
  );
}
