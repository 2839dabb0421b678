/** The parts of an incident's printed report. */

import type { components } from "@shared/api/schema";
import type { Callout } from "@shared/api/types";
import { clockWithSeconds, exactTime, fullDate } from "@shared/text/time";
import type { ComponentChildren } from "preact";
import { type Column, Table } from "../ui/Table";
import { duration, UNKNOWN } from "./model";
import { t } from "./text";

type Incident = components["schemas"]["IncidentOut"];
type Moment = string | null | undefined;

interface Props {
  incident: Incident;
}

export function Section(props: { title: string; isEmpty?: boolean; children: ComponentChildren }) {
  return (
    <section>
      <h3>{props.title}</h3>
      {props.isEmpty ? <p class="muted">{t("paper.none")}</p> : props.children}
    </section>
  );
}

function Listed<Row extends { id: string }>(props: {
  title: string;
  rows: Row[];
  columns: Column<Row>[];
}) {
  return (
    <Section title={props.title} isEmpty={props.rows.length === 0}>
      <Table label={props.title} rows={props.rows} columns={props.columns} />
    </Section>
  );
}

/** With its date, unless that is the incident's own. */
function clock({ received_at }: Incident, at: Moment): string {
  if (!at) return UNKNOWN;
  return fullDate(at) === fullDate(received_at) ? clockWithSeconds(at) : exactTime(at);
}

const joined = (parts: (string | null | undefined)[], by = " · ") => parts.filter(Boolean).join(by);

export function Facts({ incident }: Props) {
  const { facts, merged, partners } = incident;
  const { position } = facts;
  const pairs: [string, Moment][] = [
    [t("paper.address"), joined([facts.address, facts.place])],
    [
      t("paper.position"),
      position && `${position.latitude.toFixed(5)}, ${position.longitude.toFixed(5)}`,
    ],
    [t("code"), facts.code],
    [t("paper.state"), t(`incidentState.${incident.state}`)],
    [t("paper.priority"), t(`priority.${facts.priority}`)],
    [t("paper.level"), String(facts.level)],
    [t("paper.reference"), incident.reference],
    [t("paper.caller"), joined([facts.caller_name, facts.caller_phone])],
    [t("callout.hazards"), facts.hazards],
    [t("paper.access"), facts.access],
    ...Object.entries(facts.answers),
    [t("paper.partners"), joined(partners.map(({ organisation }) => organisation))],
    [
      t("paper.alsoAs"),
      joined(merged.map((it) => joined([it.facts.summary, it.facts.address], ", "))),
    ],
    [t("paper.notes"), facts.notes],
    [t("callout.rawText"), incident.raw_text],
  ];
  return (
    <Section title={t("paper.facts")}>
      <dl class="report-facts">
        {pairs.map(
          ([name, value]) =>
            value && (
              <div key={name} class={value.length > 60 ? "wide" : undefined}>
                <dt class="muted">{name}</dt>
                <dd class="prose">{value}</dd>
              </div>
            ),
        )}
      </dl>
    </Section>
  );
}

export function Timeline({ incident }: Props) {
  const sent = incident.callouts.filter((each) => !each.is_pre_alert);
  const first = (moment: (callout: Callout) => Moment) =>
    sent.flatMap((each) => moment(each) ?? []).sort((a, b) => Date.parse(a) - Date.parse(b))[0];
  const steps: [string, Moment][] = [
    [t("paper.received"), incident.received_at],
    [t("paper.firstAlarm"), first((each) => each.raised_at)],
    [t("paper.firstOut"), first((each) => each.state_times.en_route)],
    [t("paper.firstThere"), first((each) => each.state_times.on_scene)],
    [t("paper.ended"), incident.ended_at],
  ];
  return (
    <Section title={t("paper.timeline")}>
      <dl class="report-steps">
        {steps.map(([name, at]) => (
          <div key={name}>
            <dt class="muted">{name}</dt>
            <dd>{clock(incident, at)}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

function unitName(callout: Callout) {
  const remarks = joined([
    callout.is_pre_alert ? t("paper.preAlert") : "",
    callout.state === "cancelled" ? t("state.cancelled") : "",
    callout.unit_state === "refused" ? t("unitState.refused") : "",
  ]);
  return (
    <>
      <strong>{callout.callsign}</strong> {remarks && <small>{remarks}</small>}
    </>
  );
}

export function Units({ incident }: Props) {
  const timed = (title: string, moment: (callout: Callout) => Moment): Column<Callout> => ({
    title,
    cell: (callout) => {
      const at = moment(callout);
      const after = at && duration((Date.parse(at) - Date.parse(callout.raised_at)) / 1000);
      return (
        <>
          {clock(incident, at)} {after && <small class="muted">({after})</small>}
        </>
      );
    },
  });
  return (
    <Listed
      title={t("paper.units")}
      rows={incident.callouts}
      columns={[
        { title: t("paper.unit"), cell: unitName },
        { title: t("paper.alarmed"), cell: (each) => clock(incident, each.raised_at) },
        timed(t("paper.confirmed"), (each) => each.confirmed_at),
        timed(t("unitState.en_route"), (each) => each.state_times.en_route),
        timed(t("unitState.on_scene"), (each) => each.state_times.on_scene),
        { title: t("paper.ended"), cell: (each) => clock(incident, each.ended_at) },
      ]}
    />
  );
}

export function People({ incident }: Props) {
  const who = ({ crew }: Callout, ...answers: string[]) =>
    crew.filter(({ answer }) => answers.includes(answer));
  const names = (callout: Callout) =>
    who(callout, "accepted").map((it) => (it.is_driver ? `${it.name} (${t("driver")})` : it.name));
  return (
    <Listed
      title={t("paper.people")}
      rows={incident.callouts.filter((each) => !each.is_pre_alert)}
      columns={[
        { title: t("paper.unit"), cell: unitName },
        { title: t("paper.came"), cell: (each) => names(each).join(", ") || UNKNOWN },
        { title: t("paper.declined"), cell: (each) => who(each, "declined").length },
        { title: t("paper.silent"), cell: (each) => who(each, "alarmed", "received").length },
      ]}
    />
  );
}

export function Tasks({ incident }: Props) {
  return (
    <Listed
      title={t("paper.tasks")}
      rows={incident.tasks}
      columns={[
        { title: t("paper.task"), cell: ({ text, report }) => joined([text, report], " → ") },
        { title: t("paper.givenTo"), cell: (each) => each.member_name },
        { title: t("paper.given"), cell: (each) => clock(incident, each.given_at) },
        { title: t("paper.finished"), cell: (each) => clock(incident, each.finished_at) },
      ]}
    />
  );
}

export function Equipment({ incident }: Props) {
  return (
    <Listed
      title={t("paper.equipment")}
      rows={incident.equipment_used.map((each, position) => ({ ...each, id: String(position) }))}
      columns={[
        { title: t("paper.unit"), cell: (each) => each.callsign },
        { title: t("paper.item"), cell: (each) => each.name },
        { title: t("paper.quantity"), cell: (each) => each.quantity },
      ]}
    />
  );
}
