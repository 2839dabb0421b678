import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Key, t } from "../text";
import { Button } from "../ui/controls";
import { LIST } from "./profile";

interface Props<T> {
  kind: "address" | "contact";
  title: Key;
  entries: T[];
  blank: T;
  onChange(entries: T[]): void;
  children(entry: T, change: (changes: Partial<T>) => void): ComponentChildren;
}

/** A list to add to and remove from. The focus goes to the new entry, or to the list's heading. */
export function Entries<T>({ kind, title, entries, blank, onChange, children }: Props<T>) {
  const section = useRef<HTMLElement>(null);
  const focusNext = useRef("");
  useLayoutEffect(() => {
    if (focusNext.current) section.current?.querySelector<HTMLElement>(focusNext.current)?.focus();
    focusNext.current = "";
  });
  const replace = (changed: T[], focus = "") => {
    focusNext.current = focus;
    onChange(changed);
  };
  return (
    <section class="stack" ref={section}>
      <h2 tabIndex={-1}>{t(title)}</h2>
      {entries.map((entry, index) => (
        <fieldset key={`${index} of ${entries.length}`} class="card">
          <legend>{`${t(kind)} ${index + 1}`}</legend>
          {children(entry, (changes) =>
            replace(entries.map((each, at) => (at === index ? { ...each, ...changes } : each))),
          )}
          <Button
            onClick={() =>
              replace(
                entries.filter((_, at) => at !== index),
                "h2",
              )
            }
          >
            {t("remove")}
          </Button>
        </fieldset>
      ))}
      {entries.length < LIST && (
        <Button
          icon="add"
          onClick={() => replace([...entries, blank], "fieldset:last-of-type input")}
        >
          {t(`${kind}.add`)}
        </Button>
      )}
    </section>
  );
}
