import { go, route } from "@shared/route";
import { Notice } from "@shared/ui/Notice";
import { othersIn } from "../../../room/parts/media";
import { Sounds } from "../../../room/parts/Sounds";
import { inHand } from "../state";
import { titleOf } from "../words";
import { invitations, joinedId, room, talkedAbout } from "./stay";
import { t } from "./text";

function join(id: string): void {
  joinedId.value = id;
  go(`/desk/${id}`);
}

/** On every page, and so is the room's sound. */
export function RoomNotices() {
  const [entered, current] = [room.value, talkedAbout.value];
  const isElsewhere = current && route.value[1] !== current.id;
  return (
    <>
      {entered && (
        <Sounds room={entered}>
          {(allow) => (
            <Notice tone="warning">
              <button type="button" class="small" onClick={allow}>
                {t("room.sound")}
              </button>
            </Notice>
          )}
        </Sounds>
      )}
      {entered && isElsewhere && othersIn(entered).length > 0 && (
        <Notice>
          <span>{t("room.elsewhere")}</span>
          <a href={`#/desk/${current.id}`}>{t("room.back")}</a>
        </Notice>
      )}
      {invitations.value
        .filter(({ id }) => id !== current?.id)
        .map((demand) => (
          <Notice key={demand.id} tone="warning">
            <strong>
              {t("guests.invited", { name: demand.agent_name, title: titleOf(demand) })}
            </strong>
            {inHand.value ? (
              <span>{t("guests.busy")}</span>
            ) : (
              <button type="button" class="small" onClick={() => join(demand.id)}>
                {t("guests.join")}
              </button>
            )}
          </Notice>
        ))}
    </>
  );
}
