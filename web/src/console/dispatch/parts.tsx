import { Tag } from "@shared/ui/Notice";
import { serverNow, stopwatch } from "../desk/clock";
import { type Brief, INCIDENT_TONES, type IncidentState, type UnitState } from "./model";
import { t } from "./text";

const SHORT: Record<string, string> = { Control: "Ctrl", PageUp: "PgUp", PageDown: "PgDn" };

/** Hidden from a screen reader, which has `aria-keyshortcuts`. */
export function Key({ chord }: { chord: string }) {
  return (
    <span aria-hidden="true">
      <kbd>{chord.replace(/\w+/g, (name) => SHORT[name] ?? name)}</kbd>
    </span>
  );
}

export function Age({ since }: { since: string }) {
  return <time dateTime={since}>{stopwatch(serverNow.value - Date.parse(since))}</time>;
}

export function IncidentTag({ state }: { state: IncidentState }) {
  return <Tag tone={INCIDENT_TONES[state]}>{t(`incidentState.${state}`)}</Tag>;
}

export function UnitTag({ state, isPreAlert }: { state: UnitState; isPreAlert?: boolean }) {
  return (
    <span class={`tag unit-state ${state}`}>
      {isPreAlert && state !== "refused" ? t("preAlert") : t(`unitState.${state}`)}
    </span>
  );
}

export const titleOf = ({ summary }: Pick<Brief, "summary">) => summary || t("untyped");

export const isSilent = (unit: Brief["units"][number]) =>
  unit.went_unanswered && unit.unit_state === "notified";
