import type { Health } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { t } from "../text";
import { Section } from "./parts";

export function Unanswered({ unanswered }: Pick<Health, "unanswered">) {
  return (
    <Section title={t("health.unanswered")}>
      {unanswered.length === 0 ? (
        <p class="card muted">{t("health.unanswered.none")}</p>
      ) : (
        <div class="card stack tight">
          <ul class="stack tight">
            {unanswered.map(({ id, callsign, raised_at }) => (
              <li key={id}>
                <a href={`#/past/${id}`}>
                  {callsign} · {dateAndTime(raised_at)}
                </a>
              </li>
            ))}
          </ul>
          <p class="advice warning">{t("health.unanswered.advice")}</p>
        </div>
      )}
    </Section>
  );
}
