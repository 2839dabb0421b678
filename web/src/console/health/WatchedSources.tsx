import type { Watch } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { t } from "../text";
import { Fact, Facts, Section } from "./parts";

export const lastHeard = ({ heard_at }: Watch) =>
  heard_at ? t("watch.heardAt", { time: dateAndTime(heard_at) }) : t("watch.neverHeard");

export function standingOf({ is_silent, heard_at }: Watch) {
  if (is_silent) return { tone: "danger", value: t("watch.silent") } as const;
  if (heard_at) return { tone: "good", value: t("watch.heard") } as const;
  return { tone: "plain", value: t("watch.awaited") } as const;
}

export function WatchedSources({ watches }: { watches: Watch[] }) {
  return (
    <Section title={t("health.sources")}>
      {watches.length === 0 ? (
        <p class="card muted">
          {t("health.sources.none")} <a href="#/sources">{t("health.sources.choose")}</a>
        </p>
      ) : (
        <Facts>
          {watches.map((watch) => (
            <Fact
              key={watch.id}
              name={watch.name}
              {...standingOf(watch)}
              about={`${lastHeard(watch)} ${t("watch.every", { hours: watch.every_hours })}`}
              advice={t("watch.advice")}
            />
          ))}
        </Facts>
      )}
    </Section>
  );
}
