import { go } from "@shared/route";
import { useEffect } from "preact/hooks";
import { Progress } from "../call/Progress";
import { directory, isOutside } from "../place/coverage";
import { fix } from "../place/fix";
import { t } from "../text";
import { Button } from "../ui/controls";
import { EmergencyOffer } from "../ui/Emergency";
import { Screen } from "../ui/Screen";
import { ask, type Setback, type Wish } from "./ask";
import { pathTo } from "./WhereScreen";

const LONG_BUZZ = 1200;

export const CallingScreen = ({ isLocating }: { isLocating: boolean }) => (
  <Progress step="calling">
    <p role="status">{t(isLocating ? "call.locating" : "call.sending")}</p>
  </Progress>
);

function CentreChoice({ wish }: { wish: Wish }) {
  return (
    <>
      <p>{t("placeNeeded.text")}</p>
      {directory.value?.centres.map(({ id, name }) => (
        <Button key={id} look="urgent" icon="next" onClick={() => ask({ ...wish, centre_id: id })}>
          {name}
        </Button>
      ))}
      <Button icon="pin" onClick={() => go(pathTo("pin", wish.topic))}>
        {t("pin")}
      </Button>
    </>
  );
}

/** A service without a centre takes only its own kind of demand, and only with a position. */
function whyOutside({ scene, topic }: Wish) {
  if (!directory.value?.has_services) return "outside";
  const isHere = scene?.how === "here" && !scene.point;
  if (isHere ? !fix.value : !scene?.point) return "outside.unplaced";
  if (isHere && isOutside.value) return "outside";
  return topic ? "outside.kind" : "outside.untold";
}

export function SetbackScreen({ setback, wish }: { setback: Setback; wish: Wish }) {
  useEffect(() => void navigator.vibrate?.(LONG_BUZZ), [setback]);
  const back = pathTo("where", wish.topic);
  const reason = setback === "outside" ? whyOutside(wish) : setback;
  return (
    <Screen title={t(reason)} back={back}>
      {setback === "placeNeeded" ? (
        <CentreChoice wish={wish} />
      ) : (
        <div class="card trouble">
          <p role="alert">{t(`${setback}.text`)}</p>
          <EmergencyOffer topic={wish.topic} />
        </div>
      )}
      {reason === "outside.unplaced" && (
        <Button icon="pin" onClick={() => go(pathTo("pin", wish.topic))}>
          {t("pin")}
        </Button>
      )}
      {reason === "outside.untold" && (
        <Button icon="question" onClick={() => go("/")}>
          {t("what")}
        </Button>
      )}
      {reason === "outside" && (
        <Button icon="pin" onClick={() => go(back)}>
          {t("outside.elsewhere")}
        </Button>
      )}
      {(setback === "notSent" || setback === "unsure") && (
        <Button look="main" onClick={() => ask(wish)}>
          {t("retry")}
        </Button>
      )}
    </Screen>
  );
}
