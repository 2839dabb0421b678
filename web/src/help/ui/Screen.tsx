import { go } from "@shared/route";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../text";
import { Button } from "./controls";

/** Takes the focus whenever its words change, which is how a screen reader learns of a screen. */
export function Heading({ children: title }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = title;
    // Arrow keys change the language at each step, and must be able to go on.
    if (document.activeElement instanceof HTMLSelectElement) return;
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [title]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {title}
    </h1>
  );
}

interface Props {
  title: string;
  back?: string;
  children: ComponentChildren;
}

export const Screen = ({ title, back, children }: Props) => (
  <>
    {back && (
      <Button look="quiet" icon="back" onClick={() => go(back)}>
        {t("back")}
      </Button>
    )}
    <Heading>{title}</Heading>
    {children}
  </>
);
