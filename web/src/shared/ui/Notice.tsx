import type { ComponentChildren } from "preact";

export type Tone = "danger" | "warning" | "good" | "plain";

interface Props {
  tone?: Tone;
  children: ComponentChildren;
}

export function Notice({ tone = "plain", children }: Props) {
  return (
    <div class={`notice ${tone}`} role={tone === "danger" ? "alert" : "status"}>
      {children}
    </div>
  );
}

export function Tag({ tone = "plain", children }: Props) {
  return <span class={`tag ${tone}`}>{children}</span>;
}

export function Empty({ children }: Props) {
  return <p class="empty">{children}</p>;
}
