import { api } from "@shared/api/client";
import { HOUR_MS, iso, nextAt } from "@shared/duty/localTime";
import { isOn } from "@shared/duty/model";
import { useEditing } from "@shared/duty/useEditing";
import { useAction } from "@shared/ui/useAction";
import { dutyNow } from "./DutySwitch";
import { adopt } from "./plan";
import { t } from "./text";
import { UntilForm } from "./UntilForm";

const HOURS = [2, 4, 8];
const MORNING = "07:00";

/** Turns the switch over for a while, in one tap. */
export function ForAWhile() {
  const { run, failure } = useAction("roster");
  const other = useEditing();
  const level = isOn(dutyNow().level) ? "off" : "on";
  const holdUntil = (instant: number) =>
    run(() => adopt(api.PUT("/v1/me/duty-override", { body: { level, until: iso(instant) } })));
  return (
    <>
      <fieldset class="field">
        <legend>{t(`while.${level}`)}</legend>
        <div class="duty-quick">
          {HOURS.map((hours) => (
            <button
              key={hours}
              type="button"
              onClick={() => holdUntil(Date.now() + hours * HOUR_MS)}
            >
              {t("while.hours", { hours })}
            </button>
          ))}
          <button type="button" onClick={() => holdUntil(nextAt(MORNING, Date.now()))}>
            {t("while.until", { time: MORNING })}
          </button>
          <button type="button" {...other.opener}>
            {t("while.other")}
          </button>
        </div>
      </fieldset>
      {failure}
      {other.isOpen && <UntilForm initial={level} onClose={other.close} />}
    </>
  );
}
