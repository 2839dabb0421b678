import { t } from "../text";
import { Button } from "../ui/controls";
import { EmergencyOffer } from "../ui/Emergency";
import { Screen } from "../ui/Screen";
import { type Linking, linking, openLink } from "./link";

const TITLES = { opening: "link.opening", unreached: "error.offline", dead: "link.dead" } as const;

export function LinkScreen({ state }: { state: Linking }) {
  const close = () => {
    linking.value = null;
  };
  return (
    <Screen title={t(TITLES[state])}>
      {state === "dead" && <p>{t("link.dead.text")}</p>}
      {state === "unreached" && (
        <Button look="main" onClick={openLink}>
          {t("retry")}
        </Button>
      )}
      {state !== "opening" && (
        <>
          <EmergencyOffer />
          <Button onClick={close}>{t("close")}</Button>
        </>
      )}
    </Screen>
  );
}
