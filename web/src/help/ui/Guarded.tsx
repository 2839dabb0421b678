import { useId, useRef } from "preact/hooks";
import { type Key, t } from "../text";
import { Button } from "./controls";
import { useAction } from "./useAction";

// A trembling hand taps twice, and the second tap may land on "Yes".
const SETTLING_MS = 700;

interface Props {
  label: Key;
  question: Key;
  done?: Key;
  action(): unknown;
}

/** For what cannot be undone. "No" comes first and has the focus. */
export function Guarded({ label, question, done, action }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const openedAt = useRef(0);
  const questionId = useId();
  const doing = useAction();

  const open = () => {
    openedAt.current = performance.now();
    dialog.current?.showModal();
  };
  const agree = (event: MouseEvent) => {
    const isByPointer = event.detail > 0;
    if (isByPointer && performance.now() - openedAt.current < SETTLING_MS) return;
    dialog.current?.close();
    void doing.run(action, done);
  };
  return (
    <>
      <Button look="quiet" onClick={open}>
        {t(label)}
      </Button>
      {doing.result}
      <dialog ref={dialog} aria-labelledby={questionId}>
        <div class="stack">
          <h2 id={questionId}>{t(question)}</h2>
          <Button look="main" onClick={() => dialog.current?.close()}>
            {t("no")}
          </Button>
          <button type="button" class="button" onClick={agree}>
            {`${t("yes")}: ${t(label)}`}
          </button>
        </div>
      </dialog>
    </>
  );
}
