import { api, unwrap } from "@shared/api/client";
import type { Callout } from "@shared/api/types";
import { hasRefused, summaryOf } from "@shared/callout/Details";
import { type Resource, useResource } from "@shared/live/resource";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useEffect, useRef } from "preact/hooks";
import { openCallouts } from "../data";
import { atIncident, type Candidate, newKey } from "./model";
import { tonesOf } from "./overview";
import { fetchRelief, isStranded, type Relief } from "./relief";
import { t } from "./text";
import { playTones } from "./tones";

const REST_MS = 400;

/** Stands on every page: an emergency to which nobody is going. */
export function StrandedUnits() {
  const stranded = openCallouts.data.value?.filter(isStranded) ?? [];
  return (
    <>
      {[...new Set(stranded.map((each) => each.incident_id))].map((id) => (
        <AtIncident key={id} id={id} callouts={stranded.filter((it) => it.incident_id === id)} />
      ))}
    </>
  );
}

function troubleOf(callout: Callout): string {
  const { callsign, shortfall } = callout;
  if (hasRefused(callout)) return t("short.refused", { callsign });
  const lack = t(shortfall.drivers ? "crew.shortWithDrivers" : "crew.short", shortfall);
  return `${t("short.crew", { callsign })} ${lack}.`;
}

function AtIncident({ id, callouts }: { id: string; callouts: Callout[] }) {
  const relief = useResource(() => fetchRelief(id), ["callout", "units", "roster"], id, {
    restMs: REST_MS,
  });
  const sent = relief.data.value?.sent;
  const waiting = callouts.filter((each) => !sent?.[each.id]);
  const unrelieved = sent ? waiting.map((each) => each.id).join() : "";
  useEffect(() => {
    if (unrelieved) void playTones(tonesOf("new_incident_tones"));
  }, [unrelieved]);

  const [first] = callouts;
  const title = first && [summaryOf(first), first.details.address].filter(Boolean).join(" · ");
  const link = <a href={`#/dispatch/${id}`}>{title}</a>;
  if (waiting.length === 0) {
    const told = (each: Callout) =>
      `${troubleOf(each)} ${t("short.relieved", { callsign: sent?.[each.id] ?? "" })}`;
    return (
      <Notice tone="warning">
        <span>{callouts.map(told).join(" ")}</span>
        {link}
      </Notice>
    );
  }
  return (
    <div class="stranded" role="alert">
      <div>
        <strong>{waiting.map(troubleOf).join(" ")}</strong>
        {link}
      </div>
      <NextUnit id={id} relief={relief} />
    </div>
  );
}

function NextUnit({ id, relief }: { id: string; relief: Resource<Relief> }) {
  const { run, failure } = useAction("callout");
  const isSending = useRef(false);
  const { next, isPreAlert = false } = relief.data.value ?? {};

  async function send({ unit_id }: Candidate) {
    const params = { ...atIncident(id), header: { "Idempotency-Key": newKey() } };
    const body = { unit_ids: [unit_id], is_pre_alert: isPreAlert };
    const done = await unwrap(api.POST("/v1/incidents/{incident_id}/dispatch", { params, body }));
    void playTones(done.tones);
    // An answer that is on its way may already name the unit after this one.
    relief.amend(({ sent }) => ({ sent }));
  }

  async function press(unit: Candidate) {
    if (isSending.current) return;
    isSending.current = true;
    await run(() => send(unit));
    isSending.current = false;
  }

  if (!next) {
    const pending = relief.problem.value ? "short.unknown" : "short.seeking";
    return (
      <>
        <p>{t(next === null ? "short.none" : pending)}</p>
        {failure}
      </>
    );
  }
  const { callsign, type, arrival_seconds } = next;
  const facts = [
    t("short.next", { callsign }),
    type,
    arrival_seconds &&
      t("short.minutes", { minutes: Math.max(1, Math.round(arrival_seconds / 60)) }),
  ];
  return (
    <>
      <div class="row">
        <span>{facts.filter(Boolean).join(" · ")}</span>
        <button key={next.unit_id} type="button" onClick={() => press(next)}>
          {t(isPreAlert ? "short.preAlert" : "short.send", { callsign })}
        </button>
      </div>
      {failure}
    </>
  );
}
