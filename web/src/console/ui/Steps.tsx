import type { ComponentChildren } from "preact";
import { t } from "../text";

export interface Step {
  title: string;
  why: string;
  href: string;
  isDone: boolean;
  more?: ComponentChildren;
}

/** Points at the next step, and goes away once every one is done. */
export function Steps({ title, steps }: { title: string; steps: Step[] }) {
  const next = steps.find(({ isDone }) => !isDone);
  if (!next) return null;
  return (
    <section class="card stack narrow">
      <h2>{title}</h2>
      <ol class="first-run">
        {steps.map((step, position) => (
          <li key={step.title} aria-current={step === next ? "step" : undefined}>
            <span class={`tag ${step.isDone ? "good" : ""}`}>
              {step.isDone ? `✓ ${t("done")}` : position + 1}
            </span>
            <div>
              <h3>
                <a href={step.href}>{step.title}</a>
              </h3>
              <p class="muted">{step.why}</p>
              {step.more}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
