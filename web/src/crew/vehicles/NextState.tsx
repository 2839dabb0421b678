import type { Callout } from "@shared/api/types";
import { Dialog } from "@shared/ui/Dialog";
import { useEffect, useState } from "preact/hooks";
import { isSettling } from "../alarm/front";
import { mayShare } from "../position/sharing";
import { t } from "../text";
import { latestUnsent, type Reporter, report } from "./reports";
import { needsCallout, type UnitState, unitOf, usualWaysOn } from "./units";

/** Longer than a double tap, which would put a unit on scene as it leaves the station. */
const STEADY_MS = 800;

/** Whether a button has shown the same thing for long enough that a tap is meant for it. */
export function useSteady(shown: string | undefined): boolean {
  const [steady, setSteady] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setSteady(shown), STEADY_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return steady === shown;
}

const labelOf = (state: UnitState) =>
  t(state === "refused" || state === "accepted" ? `report.${state}` : `unitState.${state}`);

function waysOn(callout: Callout, reporter: Reporter): UnitState[] {
  const [unit, waiting] = [unitOf(callout), latestUnsent(reporter)];
  const isCurrent = unit?.callout_id === callout.id && unit.state === callout.unit_state;
  if (!waiting && isCurrent && unit.next_states.length) return unit.next_states;
  const usual = usualWaysOn(waiting?.state ?? callout.unit_state);
  return callout.is_pre_alert ? usual.filter((state) => state === "refused") : usual;
}

/** One big button for the unit's likeliest next state, and the others behind a second. */
export function NextState({ callout }: { callout: Callout }) {
  const [asking, setAsking] = useState<UnitState | "which">();
  const { callsign } = callout;
  const reporter = { unitId: callout.unit_id, callsign, calloutId: callout.id };
  const ways = mayShare(callout) ? waysOn(callout, reporter) : [];
  const likeliest = callout.is_pre_alert ? undefined : ways[0];
  const isSteady = useSteady(likeliest) && !isSettling.value;
  if (!ways.length) return null;

  const close = () => setAsking(undefined);
  function send(state: UnitState): void {
    report(reporter, state);
    close();
  }
  function choose(state: UnitState): void {
    const hasLeft = !needsCallout(latestUnsent(reporter)?.state ?? callout.unit_state);
    if (state === "refused" || !(needsCallout(state) || hasLeft)) setAsking(state);
    else send(state);
  }

  const title = t("report.for", { callsign });
  return (
    <div class="next-state">
      {likeliest && (
        <button
          type="button"
          class="primary big"
          disabled={!isSteady}
          onClick={() => choose(likeliest)}
        >
          <small>{title}</small> {labelOf(likeliest)}
        </button>
      )}
      <button type="button" aria-haspopup="dialog" onClick={() => setAsking("which")}>
        {likeliest ? t("report.more") : title}
      </button>
      {asking && (
        <Dialog title={title} onClose={close}>
          {asking === "which" ? (
            ways.map((state) => (
              <button key={state} type="button" class="big" onClick={() => choose(state)}>
                {labelOf(state)}
              </button>
            ))
          ) : (
            <Guard state={asking} callsign={callsign} onYes={() => send(asking)} onNo={close} />
          )}
        </Dialog>
      )}
    </div>
  );
}

interface GuardProps {
  state: UnitState;
  callsign: string;
  onYes: () => void;
  onNo: () => void;
}

/** A slip of one finger must not take a whole crew off a fire. */
function Guard({ state, callsign, onYes, onNo }: GuardProps) {
  const isSteady = useSteady(state);
  return (
    <>
      <p role="alert">
        {t(state === "refused" ? "report.refusing" : "report.ending", { callsign })}
      </p>
      <button type="button" class="danger big" disabled={!isSteady} onClick={onYes}>
        {labelOf(state)}
      </button>
      <button type="button" class="big" onClick={onNo}>
        {t("goBack")}
      </button>
    </>
  );
}
