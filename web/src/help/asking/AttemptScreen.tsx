import { go } from "@shared/route";
import { useEffect } from "preact/hooks";
import { Progress } from "../call/Progress";
import { directory } from "../place/coverage";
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

export function SetbackScreen({ setback, wish }: { setback: Setback; wish: Wish }) {
  useEffect(() => void navigator.vibrate?.(LONG_BUZZ), [setback]);
  const back = pathTo("where", wish.topic);
  return (
    <Screen title={t(setback)} back={back}>
      {setback === "placeNeeded" ? (
        <CentreChoice wish={wish} />
      ) : (
        <div class="card trouble">
          <p role="alert">{t(`${setback}.text`)}</p>
          <EmergencyOffer topic={wish.topic} />
        </div>
      )}
      {setback === "outside" && (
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
