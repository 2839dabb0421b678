import { changed } from "@shared/live/changes";
import { Dialog, Question } from "@shared/ui/Dialog";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../text";

interface Props {
  label: string;
  /** The name of the row that the button belongs to, which a screen reader needs to hear. */
  about?: string;
  look?: string;
  children: (close: () => void) => ComponentChildren;
}

/** A button and its dialog. Closing refetches the roster, as not every write is announced. */
export function Opener({ label, about, look = "small", children }: Props) {
  const [isOpen, setOpen] = useState(false);
  const title = about ? `${label}: ${about}` : label;
  const close = () => {
    setOpen(false);
    changed("roster");
  };
  return (
    <>
      <button type="button" class={look} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}

interface RemoveProps {
  name: string;
  effect: string;
  remove: () => Promise<unknown>;
}

export function RemoveButton({ name, effect, remove }: RemoveProps) {
  const [isAsking, setAsking] = useState(false);
  const title = `${t("remove")}: ${name}`;
  return (
    <>
      <button type="button" class="small" aria-label={title} onClick={() => setAsking(true)}>
        {t("remove")}
      </button>
      {isAsking && (
        <Question
          title={title}
          yes={t("remove")}
          action={() => remove().then(() => changed("roster"))}
          onClose={() => setAsking(false)}
        >
          {effect}
        </Question>
      )}
    </>
  );
}
