import { useRef, useState } from "preact/hooks";

/** For an editor that opens in place. Closing it gives the keyboard back to its button. */
export function useEditing() {
  const [isOpen, setOpen] = useState(false);
  const ref = useRef<HTMLButtonElement>(null);
  const close = () => {
    setOpen(false);
    ref.current?.focus();
  };
  return {
    isOpen,
    close,
    opener: { ref, "aria-expanded": isOpen, onClick: () => setOpen(!isOpen) },
  };
}
