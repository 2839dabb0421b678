import { useAction } from "@shared/ui/useAction";
import { act, CHIEF_SLOT, type Provider, type Wall } from "./wall";

const SWITCHES: [Provider, string][] = [
  ["fcm", "FCM is down: SMS still leave"],
  ["twilio", "Twilio is down: SNS takes over"],
];

export function Faults({ state }: { state: Wall }) {
  const { run, failure } = useAction();
  return (
    <section class="card stack tight">
      <h2>Then make it harder</h2>
      {SWITCHES.map(([provider, label]) => {
        const isDown = state.faults[provider] !== "none";
        const toggle = () => act("fault", { provider, fault: isDown ? "none" : "down" });
        return (
          <button
            key={provider}
            type="button"
            class="fault"
            role="switch"
            aria-checked={isDown}
            onClick={() => run(toggle)}
          >
            {label}
          </button>
        );
      })}
      <button type="button" onClick={() => run(() => act("alarm", { sender: "stranger" }))}>
        Send a stranger's mail
      </button>
      <p role="status">
        {state.quarantined > 0 && (
          <>
            A stranger wakes nobody.{" "}
            <a href={`/console/?slot=${CHIEF_SLOT}#/quarantine`} target="_blank" rel="noreferrer">
              {state.quarantined} in quarantine
            </a>
          </>
        )}
      </p>
      {failure}
    </section>
  );
}
