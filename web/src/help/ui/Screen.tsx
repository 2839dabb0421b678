import { go } from "@shared/route";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { language, t } from "../text";
import { Button } from "./controls";

/** Takes the focus whenever its words change, which is how a screen reader learns of a screen. */
export function Heading({ children: title }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const shownIn = useRef(language.peek());
  useLayoutEffect(() => {
    document.title = title;
    // Arrow keys change the language at each step, and must be able to go on.
    const isTranslation = shownIn.current !== language.peek();
    shownIn.current = language.peek();
    if (isTranslation) return;
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [title, language.value]);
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
