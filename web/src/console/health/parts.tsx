import { Tag, type Tone } from "@shared/ui/Notice";
import type { ComponentChildren } from "preact";

interface SectionProps {
  title: string;
  children: ComponentChildren;
}

export function Section({ title, children }: SectionProps) {
  return (
    <section class="stack tight" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export const MARKS: Record<Tone, string> = { good: "✓", plain: "…", warning: "!", danger: "✕" };

interface FactProps {
  name: string;
  value: string;
  tone: Tone;
  about?: string;
  /** Shown only while the fact is a bad one. */
  advice?: string;
}

export function Fact({ name, value, tone, about, advice }: FactProps) {
  const isBad = tone === "danger" || tone === "warning";
  return (
    <li class="fact">
      <strong>{name}</strong>
      <Tag tone={tone}>
        <span aria-hidden="true">{MARKS[tone]}</span> {value}
      </Tag>
      {about && <p class="muted">{about}</p>}
      {isBad && advice && <p class={`advice ${tone}`}>{advice}</p>}
    </li>
  );
}

export function Facts({ children }: { children: ComponentChildren }) {
  return <ul class="card facts">{children}</ul>;
}
