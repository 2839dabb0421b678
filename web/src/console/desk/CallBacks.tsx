import { api, unwrap } from "@shared/api/client";
import { dateAndTime } from "@shared/text/time";
import { useAction } from "@shared/ui/useAction";
import { atDemand, type Demand } from "./model";
import { Sign } from "./parts";
import { CallBack, mayCallBack } from "./room/reachingOut";
import { t } from "./text";
import { joined, placeOf, talkOf, titleOf } from "./words";

export function CallBacks({ demands }: { demands: Demand[] }) {
  const { run, failure } = useAction("demands");
  if (demands.length === 0) return null;
  const strikeOff = (id: string) =>
    run(() => unwrap(api.POST("/v1/demands/{demand_id}/called-back", atDemand(id))));
  return (
    <section class="stack tight">
      <h2>{t("callBacks")}</h2>
      <p class="muted">{t("callBacks.about")}</p>
      {failure}
      <ul class="demands" aria-label={t("callBacks")}>
        {demands.map((demand) => {
          const title = joined([titleOf(demand), demand.name]);
          return (
            <li key={demand.id}>
              <Sign demand={demand} />
              <div>
                <div class="standing">
                  <button
                    type="button"
                    class="small"
                    aria-label={`${t("callBacks.done")}: ${title}`}
                    onClick={() => strikeOff(demand.id)}
                  >
                    {t("callBacks.done")}
                  </button>
                </div>
                <a href={`#/desk/${demand.id}`}>{title}</a>
                <p>{joined([demand.phone ?? t("caller.noPhone"), placeOf(demand)])}</p>
                <p class="talk">{talkOf(demand)}</p>
                <p class="muted">{dateAndTime(demand.created_at)}</p>
                {mayCallBack() && <CallBack demand={demand} title={title} />}
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
