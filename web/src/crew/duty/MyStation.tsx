import { api } from "@shared/api/client";
import type { StationDuty } from "@shared/api/types";
import { Name } from "@shared/callout/Standing";
import { DutyTag } from "@shared/duty/DutyTag";
import { moment } from "@shared/duty/localTime";
import { useAction } from "@shared/ui/useAction";
import { t as crewText } from "../text";
import { adopt, myPlan } from "./plan";
import { t } from "./text";

export function MyStation({ station, members }: StationDuty) {
  const onDuty = members.filter((member) => member.on_duty);
  const offDuty = members.filter((member) => !member.on_duty);
  const drivers = onDuty.filter((member) => member.is_driver).length;
  return (
    <section class="card stack tight">
      <CheckIn station={station} />
      <p class="muted">{crewText("duty.count", { people: onDuty.length, drivers })}</p>
      <ul class="people">
        {[...onDuty, ...offDuty].map(({ duty, ...member }) => (
          <li key={member.id}>
            <span>
              <Name person={member} />
              {duty.until && (
                <small class="muted duty-until">
                  {t("while.until", { time: moment(Date.parse(duty.until)) })}
                </small>
              )}
            </span>
            <DutyTag duty={duty} stationId={station.id} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function CheckIn({ station }: Pick<StationDuty, "station">) {
  const { run, failure } = useAction("roster");
  const checkIn = myPlan.data.value?.check_in;
  const isHere = checkIn?.station_id === station.id;
  const label = t(isHere ? "checkOut" : "checkIn");
  const send = () =>
    isHere
      ? api.DELETE("/v1/me/check-in")
      : api.PUT("/v1/me/check-in", { body: { station_id: station.id } });
  return (
    <>
      <div class="spread">
        <h2>{station.name}</h2>
        <button
          type="button"
          aria-label={`${label}: ${station.name}`}
          onClick={() => run(() => adopt(send()))}
        >
          {label}
        </button>
      </div>
      {failure}
      {isHere && <p role="status">{t("checkedIn", { time: moment(Date.parse(checkIn.until)) })}</p>}
    </>
  );
}
