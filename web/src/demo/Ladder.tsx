import { isOpen } from "@shared/api/callouts";
import type { Wall } from "./wall";

const RUNGS = [
  ["sms", "SMS, if no receipt came"],
  ["voice", "A call, if still short"],
  ["reserves", "Reserves, drivers first"],
  ["dispatcher", "The dispatcher is told"],
] as const;

export function Ladder({ state: { ladder, callout } }: { state: Wall }) {
  const current = callout && isOpen(callout) ? callout.rung : null;
  let seconds = 0;
  const steps = RUNGS.flatMap(([rung, text]) => {
    const wait = ladder[`${rung}_after_seconds`];
    if (wait === null) return [];
    seconds += wait;
    return [{ rung: rung as string, text: text as string, seconds }];
  });
  return (
    <section class="card stack tight" aria-label="Ladder">
      <h2>Or wait, and Rebato goes on</h2>
      <ol class="ladder">
        {[{ rung: "push", text: "Push, or SMS with no app", seconds: 0 }, ...steps].map((step) => (
          <li key={step.rung} aria-current={step.rung === current || undefined}>
            <span>{step.seconds} s</span>
            {step.text}
          </li>
        ))}
      </ol>
      <p class="muted">A step that has nobody to wait for is passed at once.</p>
    </section>
  );
}
