import { api, unwrap } from "@shared/api/client";
import { me } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Question } from "@shared/ui/Dialog";
import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { t as deskWords } from "../desk/text";
import { KEYS } from "./keys";
import { atIncident, type Incident, type IncidentState, isEnd } from "./model";
import { IncidentTag, Key, titleOf } from "./parts";
import { save } from "./saving";
import type { Sheet } from "./sheet";
import { discard } from "./sheets";
import { t } from "./text";

export function Heading({ sheet }: { sheet: Sheet }) {
  const incident = sheet.incident.value;
  const failure = sheet.saveFailure.value;
  return (
    <>
      <div class="sheet-title">
        <h2 tabIndex={-1}>{incident ? titleOf(incident.facts) : t("newCall")}</h2>
        {sheet.hasUnsaved && (
          <button
            type="button"
            class="small"
            aria-keyshortcuts={KEYS.save}
            onClick={() => save(sheet)}
          >
            {t(incident ? "saveChanges" : "saveCall")} <Key chord={KEYS.save} />
          </button>
        )}
        {sheet.hasUnsaved && !incident && !sheet.isSending.value && (
          <button type="button" class="small quiet" onClick={() => discard(sheet)}>
            {t("discard")}
          </button>
        )}
      </div>
      {incident && <States sheet={sheet} incident={incident} />}
      {failure && (
        <Notice tone="danger">
          <span>
            <strong>{t("unsaved")}.</strong> {failure}
          </span>
        </Notice>
      )}
    </>
  );
}

function States({ sheet, incident }: { sheet: Sheet; incident: Incident }) {
  const { run, failure } = useAction("incidents");
  const [asked, setAsked] = useState<{ state: IncidentState; was: IncidentState }>();
  const out = incident.callouts.filter((each) => !each.ended_at).map((each) => each.callsign);

  async function move(body: NonNullable<typeof asked>) {
    const params = atIncident(incident.id);
    sheet.learn(await unwrap(api.PUT("/v1/incidents/{incident_id}/state", { params, body })));
  }

  function choose(state: IncidentState) {
    const body = { state, was: incident.state };
    // A slip of the finger would send a crew home from a fire.
    if (isEnd(state) && out.length) setAsked(body);
    else void run(() => move(body));
  }

  return (
    <>
      <div class="row actions">
        <IncidentTag state={incident.state} />
        {incident.next_states.length > 0 && <span aria-hidden="true">→</span>}
        {incident.next_states.map((state) => (
          <button key={state} type="button" class="small" onClick={() => choose(state)}>
            {t(`incidentState.${state}`)}
          </button>
        ))}
      </div>
      {failure}
      {asked && (
        <Question
          title={`${t(`incidentState.${asked.state}`)}: ${titleOf(incident.facts)}`}
          yes={t("end")}
          action={() => move(asked)}
          onClose={() => setAsked(undefined)}
        >
          {t("end.effect", { callsigns: out.join(", ") })}
        </Question>
      )}
    </>
  );
}

/** Where it came from, and all that its sender said. */
export function Origin({ incident }: { incident: Incident }) {
  const { received_at, ended_at, began_as, reference, merged_into_id, raw_text } = incident;
  const times = [received_at, ended_at].flatMap((at) => (at ? dateAndTime(at) : [])).join(" – ");
  const caller = [
    ...incident.caller_needs.map((need) => deskWords.orElse(`need.${need}`, need)),
    ...incident.caller_ways.map((way) => deskWords.orElse(`way.${way}`, way)),
  ];
  return (
    <>
      <small class="muted">
        {[times, t(`began_as.${began_as}`), reference].filter(Boolean).join(" · ")}
        {" · "}
        <a href={`#/reports/${incident.id}`}>{t("printableReport")}</a>
      </small>
      {merged_into_id && (
        <Notice tone="warning">
          <a href={`#/dispatch/${merged_into_id}`}>{t("merged.into")}</a>
        </Notice>
      )}
      {caller.length > 0 && <Notice>{`${t("fact.caller_name")}: ${caller.join(", ")}`}</Notice>}
      {incident.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          <span lang={me().organisation.language}>{warning}</span>
        </Notice>
      ))}
      {raw_text && (
        <details open={incident.warnings.length > 0}>
          <summary>{t("callout.rawText")}</summary>
          <p class="prose quoted">{raw_text}</p>
        </details>
      )}
      {incident.merged.map(({ id, facts }) => (
        <small key={id}>
          <a href={`#/dispatch/${id}`}>{t("merged.report")}</a>:{" "}
          {[facts.summary, facts.address, facts.caller_name, facts.caller_phone]
            .filter(Boolean)
            .join(" · ")}
        </small>
      ))}
    </>
  );
}
