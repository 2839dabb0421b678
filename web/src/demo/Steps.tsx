import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { useAction } from "@shared/ui/useAction";
import type { ComponentChildren } from "preact";
import { act, type Wall } from "./wall";

const STEPS = [
  "The centre sends its order",
  "The phones ring",
  "The crew answers",
  "The unit is confirmed",
];

function currentStep(callout: Callout | null): number {
  if (!callout) return 0;
  if (callout.state !== "active") return 3;
  return callout.crew.some(({ answer }) => answer === "accepted" || answer === "declined") ? 2 : 1;
}

export function Steps({ state }: { state: Wall }) {
  const { run, failure } = useAction();
  const { callout } = state;
  const current = currentStep(callout);
  const explanation: ComponentChildren = callout ? (
    <Progress callout={callout} step={current} reply={state.centre.messages.at(-1)?.text} />
  ) : (
    <>
      <p>
        It is three in the morning and a barn is on fire. The alarm centre has one e-mail for the
        brigade, shown on the right.
      </p>
      <button type="button" class="danger" onClick={() => run(() => act("alarm"))}>
        Send the sample alarm
      </button>
    </>
  );
  return (
    <section class="card stack" aria-label="Walk-through">
      <ol class="steps" aria-live="polite">
        {STEPS.map((title, step) => (
          <li key={title} aria-current={step === current ? "step" : undefined}>
            <h2>
              <span class={`number ${step < current ? "done" : ""}`}>
                {step < current ? "✓" : step + 1}
              </span>
              {title}
            </h2>
            {step === current && <div class="stack tight">{explanation}</div>}
          </li>
        ))}
      </ol>
      {callout && (
        <button
          type="button"
          class={current === 3 ? "primary" : ""}
          onClick={() => run(() => act("restart"))}
        >
          Start again
        </button>
      )}
      {failure}
    </section>
  );
}

function Progress({ callout, step, reply }: { callout: Callout; step: number; reply?: string }) {
  const { callsign, crew, shortfall, minimum_crew } = callout;
  const coming = crew.filter(({ answer }) => answer === "accepted").length;
  if (!isOpen(callout)) return <p>The chief has {callout.state} this callout.</p>;
  if (step === 1) {
    return (
      <>
        <p>
          All {crew.filter(({ is_asked }) => !is_asked).length} on duty for {callsign} were alarmed
          at once. Whoever is off duty or at another station sleeps on.
        </p>
        <p>
          <strong>Tap Coming</strong> on a smartphone, or <strong>key in the digit</strong> from the
          SMS on a basic phone and send it.
        </p>
      </>
    );
  }
  if (step === 2) {
    return (
      <>
        <p>
          Every screen shows the crew filling up. {callsign} needs {minimum_crew.people}, with a
          driver among them.
        </p>
        <p>
          <strong>
            {coming} coming. Answer for {shortfall.people} more
            {shortfall.drivers > 0 && ", including a driver"}.
          </strong>
        </p>
      </>
    );
  }
  return (
    <>
      <p>
        <strong>
          {callsign} rolls with {coming}.
        </strong>{" "}
        Everyone who has not declined is told.
      </p>
      <p>
        {reply
          ? `The alarm centre got its “${reply}”, the SMS that means the unit is on its way.`
          : "The reply to the alarm centre has not arrived yet."}
      </p>
    </>
  );
}
