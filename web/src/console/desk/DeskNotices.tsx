import { arm, isArmed } from "@shared/audio";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { refusal } from "./actions";
import { ANSWER_KEY } from "./attendance";
import { RoomNotices } from "./room/RoomNotices";
import { calling, isAttending, offered, overflowing, self } from "./state";
import { t } from "./text";

/** What someone at the desk must see on whichever page they are. */
export function DeskNotices({ isOnDesk }: { isOnDesk: boolean }) {
  const toDesk = !isOnDesk && <a href="#/desk">{t("toDesk")}</a>;
  const [problem, late, pickable] = [refusal.value, overflowing.value.length, calling.value.length];
  return (
    <>
      <RoomNotices />
      {problem && (
        <Notice tone="danger">
          <span>{explain(problem)}</span>
          <button
            type="button"
            class="small"
            onClick={() => {
              refusal.value = undefined;
            }}
          >
            {t("dismiss")}
          </button>
        </Notice>
      )}
      {late > 0 && (
        <Notice tone="danger">
          <strong>{t("overflow.alert", { count: late })}</strong>
          {toDesk}
        </Notice>
      )}
      {pickable > 0 && !offered.value && !isOnDesk && (
        <Notice tone="warning">
          <strong>{t("pick.alert", { count: pickable, key: ANSWER_KEY })}</strong>
          {toDesk}
        </Notice>
      )}
      {self.value?.missed_offer && <Notice tone="danger">{t("you.missed")}</Notice>}
      {!isArmed.value && (isAttending.value || late > 0) && (
        <Notice tone="warning">
          <span>{t("sound.blocked")}</span>
          <button type="button" class="small" onClick={arm}>
            {t("sound.allow")}
          </button>
        </Notice>
      )}
    </>
  );
}
