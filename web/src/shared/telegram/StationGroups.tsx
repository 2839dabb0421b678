import { api, unwrap } from "../api/client";
import type { components } from "../api/schema";
import { useResource } from "../live/resource";
import { Notice, Tag } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { Offer } from "./Offer";
import { t } from "./text";
import { useOffer } from "./useOffer";

type Station = components["schemas"]["TelegramStationOut"];

const PATH = "/v1/stations/{station_id}/telegram";

/** For chiefs and admins. */
export function StationGroups() {
  const groups = useResource(() => unwrap(api.GET("/v1/telegram/groups")), ["roster"]).data.value;
  if (!groups?.is_set_up || groups.stations.length === 0) return null;
  return (
    <section class="stack tight" aria-label={t("groups")}>
      <h2>{t("groups")}</h2>
      <p class="muted">{t("groups.about")}</p>
      <ul class="card stack tight">
        {groups.stations.map((station) => (
          <StationGroup key={station.id} {...station} />
        ))}
      </ul>
    </section>
  );
}

function StationGroup({ id, name, telegram_group: group }: Station) {
  const [link, setLink] = useOffer(JSON.stringify(group));
  const { run, failure } = useAction("roster");
  const station = { params: { path: { station_id: id } } };
  const offer = async () => setLink(await unwrap(api.POST(PATH, station)));
  const button = (label: string, action: () => Promise<unknown>) => (
    <button
      type="button"
      class="small"
      aria-label={`${label}: ${name}`}
      onClick={() => run(action)}
    >
      {label}
    </button>
  );
  return (
    <li class="stack tight telegram-group">
      <div class="spread">
        <strong>{name}</strong>
        {group && <span>{group.title}</span>}
        {group?.failure ? (
          <Tag tone="danger">{t("group.failing")}</Tag>
        ) : (
          <Tag tone={group ? "good" : "plain"}>{t(group ? "linked" : "notLinked")}</Tag>
        )}
        {button(t(group ? "group.change" : "group.link"), offer)}
        {group && button(t("unlink"), () => unwrap(api.DELETE(PATH, station)))}
      </div>
      {group?.failure && (
        <Notice tone="warning">
          {t(group.failure === "dead_address" ? "group.gone" : "group.refused")}
        </Notice>
      )}
      {link && <Offer link={link} how={t("group.how")} />}
      {failure}
    </li>
  );
}
