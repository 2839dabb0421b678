import { setWish } from "./actions";
import { Segments } from "./parts";
import { isRinging, silence } from "./ringing";
import { inHand, isAttending, ownState, self } from "./state";
import { t } from "./text";
import { Countdown } from "./timers";

const WISHES = ["available", "unavailable", "offline"] as const;

/** On the desk, and on every other page too unless they are offline. */
export function OwnState({ isOnDesk }: { isOnDesk: boolean }) {
  const [agent, state] = [self.value, ownState.value];
  if (!agent || !state || !(isOnDesk || isAttending.value)) return null;
  return (
    <div class="row own-state">
      <span class={`presence ${state}`}>
        <strong role="status">{t(`you.${state}`)}</strong>
        {state === "wrap_up" && <Countdown until={agent.idle_since} />}
      </span>
      {inHand.value && !isOnDesk && <a href={`#/desk/${inHand.value.id}`}>{t("backToDemand")}</a>}
      {state === "wrap_up" && (
        <button type="button" onClick={() => setWish("available")}>
          {t("you.ready")}
        </button>
      )}
      {isRinging.value && (
        <button type="button" onClick={silence}>
          {t("sound.silence")}
        </button>
      )}
      {/* Last, so that nothing that comes and goes moves them under the pointer. */}
      <Segments
        label={t("you.state")}
        values={WISHES}
        chosen={agent.wish}
        nameOf={(wish) => t(`agent.${wish}`)}
        onChoose={setWish}
      />
    </div>
  );
}
