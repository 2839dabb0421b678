import { type ComponentChildren, createContext } from "preact";
import { useContext, useId, useLayoutEffect, useRef } from "preact/hooks";
import { Form } from "../forms/Form";
import { t } from "../text";

/** A dialog puts the page out of reach, so what cannot wait is shown inside it too. */
export const Urgent = createContext<ComponentChildren>(null);

interface Props {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const urgent = useContext(Urgent);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    const opener = document.activeElement;
    element?.showModal();
    element?.querySelector<HTMLElement>("input, select")?.focus();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <header class="spread">
        <h2 id={titleId}>{title}</h2>
        <button type="button" class="quiet" aria-label={t("closeDialog")} onClick={onClose}>
          ✕
        </button>
      </header>
      <div class="stack">
        {urgent}
        {children}
      </div>
    </dialog>
  );
}

interface QuestionProps extends Props {
  yes: string;
  action: () => Promise<unknown>;
}

/** Asks before something that cannot be undone. */
export function Question({ title, yes, action, onClose, children }: QuestionProps) {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form submit={yes} isDangerous onCancel={onClose} onSubmit={() => action().then(onClose)}>
        <p>{children}</p>
      </Form>
    </Dialog>
  );
}
