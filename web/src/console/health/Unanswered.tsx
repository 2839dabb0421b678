import type { Health } from "@shared/api/types";
import { dateAndTime } from "@shared/text/time";
import { openCallouts } from "../data";
import { t } from "../text";
import { Section } from "./parts";

const addressOf = (id: string) =>
  `#/${openCallouts.data.value?.some((each) => each.id === id) ? "callouts" : "past"}/${id}`;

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
                <a href={addressOf(id)}>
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
