import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { Select } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Notice, Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { duration } from "../health/duration";
import { figure } from "../places/text";
import { t } from "./text";

type Counted = components["schemas"]["FiguresOut"];

const HOURS = ["1", "8", "24", "168", "720", "8760"] as const;
const COUNTS = [
  "received",
  "answered",
  "abandoned",
  "waiting",
  "handed_over",
  "voice_calls",
] as const;
const WAITS = ["wait_p50", "wait_p90", "wait_p95", "wait_longest"] as const;
// Counting a long period is the dearest request that a desk can make.
const REST_MS = 10_000;

export function Figures() {
  const [hours, setHours] = useState("24");
  const params = { query: { hours: Number(hours) } };
  const figures = useResource(
    () => unwrap(api.GET("/v1/centre/figures", { params })),
    ["demands"],
    hours,
    { restMs: REST_MS },
  );
  return (
    <section class="card stack" aria-label={t("figures")}>
      <div class="spread period">
        <h2>{t("figures")}</h2>
        <Select
          name="hours"
          label={t("period")}
          initial={hours}
          onChange={setHours}
          options={HOURS.map((value) => ({ value, label: t(`period.${value}`) }))}
        />
      </div>
      <Loaded resource={figures}>
        {(counted) => (
          <>
            <Target {...counted} />
            <Tiles tiles={COUNTS.map((name) => [t(`figure.${name}`), figure(counted[name])])} />
            <Tiles tiles={WAITS.map((name) => [t(`figure.${name}`), waitInWords(counted[name])])} />
            {counted.is_cut_short && <Notice tone="warning">{t("figures.cutShort")}</Notice>}
          </>
        )}
      </Loaded>
    </section>
  );
}

function waitInWords(seconds: number | null): string {
  if (seconds === null) return duration(null);
  return seconds < 60 ? `${figure(seconds)} s` : duration(seconds * 1000);
}

function Target({
  percent_in_time: percent,
  is_on_target,
  target_percent,
  target_seconds: seconds,
}: Counted) {
  return (
    <div>
      <p class="row">
        <strong class="share-in-time">
          {percent === null
            ? t("target.nothing")
            : t("target.reached", { percent: figure(percent), seconds })}
        </strong>
        {is_on_target !== null && (
          <Tag tone={is_on_target ? "good" : "danger"}>
            {t(is_on_target ? "target.met" : "target.missed")}
          </Tag>
        )}
      </p>
      <p class="muted">{t("target.about", { percent: target_percent, seconds })}</p>
    </div>
  );
}

function Tiles({ tiles }: { tiles: [string, string][] }) {
  return (
    <dl class="tiles">
      {tiles.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
