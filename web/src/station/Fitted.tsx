import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const SMALLEST = 0.3;

function fit(box: HTMLElement): void {
  for (let scale = 1; scale >= SMALLEST; scale *= 0.92) {
    box.style.fontSize = `${scale}em`;
    if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
  }
}

/** Nobody scrolls a wall, so what does not fit is set smaller. */
export function Fitted({ name, children }: { name: string; children: ComponentChildren }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!box.current) return;
    const element = box.current;
    const resizing = new ResizeObserver(() => fit(element));
    resizing.observe(element);
    fit(element);
    return () => resizing.disconnect();
  });
  return (
    <div ref={box} class={`fitted ${name}`}>
      {children}
    </div>
  );
}
