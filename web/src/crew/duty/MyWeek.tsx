import { api } from "@shared/api/client";
import { type Day, dayName, dayOf, daysFrom, timeOf } from "@shared/duty/localTime";
import { dutyLooks, type Plan, type Stretch, stretchesOf } from "@shared/duty/model";
import { PlanEditor } from "@shared/duty/PlanEditor";
import { Legend, Scale, Track } from "@shared/duty/Track";
import { useEditing } from "@shared/duty/useEditing";
import { adopt } from "./plan";
import { t } from "./text";

function inWords(day: Day, stretches: Stretch[]): string {
  const parts = stretches
    .filter(({ start, end }) => end > day.start && start < day.end)
    .map(({ start, end, look }, index, all) => {
      const isAllDay = start <= day.start && end >= day.end;
      const until = end >= day.end ? "24:00" : timeOf(end);
      const hours = isAllDay ? t("allDay") : `${timeOf(Math.max(start, day.start))}–${until}`;
      return look === all[index - 1]?.look ? hours : `${t(`duty.${look}`)} ${hours}`;
    });
  return parts.join(", ") || t("duty.off");
}

export function MyWeek({ plan }: { plan: Plan }) {
  const editing = useEditing();
  const days = daysFrom(dayOf(Date.parse(plan.spans[0]?.start ?? "") || Date.now()));
  const stretches = stretchesOf(plan.spans);
  const hasEntries = plan.patterns.length + plan.shifts.length + plan.absences.length > 0;
  return (
    <section class="card stack tight">
      <div class="spread">
        <h2>{t("week.title")}</h2>
        <button type="button" {...editing.opener}>
          {t(hasEntries ? "week.edit" : "week.make")}
        </button>
      </div>
      {editing.isOpen ? (
        <PlanEditor
          plan={plan}
          save={(body) => adopt(api.PUT("/v1/me/duty-plan", { body }))}
          onClose={editing.close}
        />
      ) : hasEntries ? (
        <div class="duty-week">
          <Scale days={days.slice(0, 1)} />
          <ol>
            {days.map((day) => (
              <li key={day.day}>
                <strong>{dayName(day.day, { weekday: "short", day: "numeric" })}</strong>
                <Track days={[day]} bars={stretches} />
                <small class="muted">{inWords(day, stretches)}</small>
              </li>
            ))}
          </ol>
          <Legend looks={dutyLooks()} />
        </div>
      ) : (
        <p class="muted">{t("week.none")}</p>
      )}
    </section>
  );
}
