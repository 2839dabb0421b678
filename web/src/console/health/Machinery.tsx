import type { Health, Vitals } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { t } from "../text";
import { heartbeatOf, isSlow } from "./assessment";
import { duration } from "./duration";
import { Fact, Facts, Section } from "./parts";

const HEARTBEAT_TONES = { alive: "good", awaited: "plain", missing: "danger" } as const;

export function Machinery({ vitals, health }: { vitals: Vitals; health?: Health }) {
  const overdue = vitals.oldest_job_seconds;
  return (
    <Section title={t("health.machinery")}>
      <Facts>
        <Heartbeat vitals={vitals} />
        <Wait lane="urgent" vitals={vitals} />
        <Wait lane="routine" vitals={vitals} />
        <Fact
          name={t("health.overdue")}
          value={overdue ? duration(overdue * 1000) : t("health.none")}
          tone={vitals.jobs_are_stuck ? "danger" : "good"}
          advice={t("health.overdue.advice")}
        />
        {typeof health?.dead_letters === "number" && (
          <Fact
            name={t("health.deadLetters")}
            value={String(health.dead_letters || t("health.none"))}
            tone={health.dead_letters ? "danger" : "good"}
            advice={t("health.deadLetters.advice")}
          />
        )}
        {health && (
          <Fact
            name={t("health.faults")}
            value={String(health.faults || t("health.none"))}
            tone={health.faults ? "warning" : "good"}
            advice={t("health.faults.advice")}
          />
        )}
      </Facts>
    </Section>
  );
}

function Heartbeat({ vitals }: { vitals: Vitals }) {
  const state = heartbeatOf(vitals);
  const latest = vitals.heartbeat_at
    ? t("heartbeat.latest", {
        time: dateAndTime(vitals.heartbeat_at),
        duration: duration(vitals.heartbeat_milliseconds),
      })
    : t("status.heartbeatAwaited");
  return (
    <Fact
      name={t("heartbeat")}
      value={t(`heartbeat.${state}`)}
      tone={HEARTBEAT_TONES[state]}
      about={`${latest} ${t("heartbeat.about")}`}
      advice={t("heartbeat.advice")}
    />
  );
}

function Wait({ lane, vitals }: { lane: "urgent" | "routine"; vitals: Vitals }) {
  const name = t(`health.wait.${lane}`);
  const milliseconds = vitals[`${lane}_wait_milliseconds`];
  // The heartbeat measures the waits, so without it they are old news.
  if (!vitals.heartbeat_is_alive)
    return <Fact name={name} value={t("health.unknown")} tone="plain" />;
  return (
    <Fact
      name={name}
      value={duration(milliseconds)}
      tone={lane === "urgent" && isSlow(milliseconds) ? "warning" : "good"}
      advice={t("health.wait.advice")}
    />
  );
}
