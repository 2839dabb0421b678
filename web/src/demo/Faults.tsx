import { useAction } from "@shared/ui/useAction";
import type { ComponentChildren } from "preact";
import { act, CHIEF_SLOT, type Provider, type Wall } from "./wall";

const SWITCHES: [Provider, string][] = [
  ["fcm", "FCM is down: SMS still leave"],
  ["twilio", "Twilio is down: SNS takes over"],
];

interface SwitchProps {
  isOn: boolean;
  onToggle: () => void;
  children: ComponentChildren;
}

export function Switch({ isOn, onToggle, children }: SwitchProps) {
  return (
    <button type="button" class="fault" role="switch" aria-checked={isOn} onClick={onToggle}>
      {children}
    </button>
  );
}

export function Faults({ state, children }: { state: Wall; children: ComponentChildren }) {
  const { run, failure } = useAction();
  return (
    <section class="card stack tight">
      <h2>Then make it harder</h2>
      {children}
      {SWITCHES.map(([provider, label]) => {
        const isDown = state.faults[provider] !== "none";
        const toggle = () => act("fault", { provider, fault: isDown ? "none" : "down" });
        return (
          <Switch key={provider} isOn={isDown} onToggle={() => run(toggle)}>
            {label}
          </Switch>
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
