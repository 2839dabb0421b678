import { t, timeOf } from "../text";
import { Button } from "../ui/controls";
import { Screen } from "../ui/Screen";
import { useAction } from "../ui/useAction";
import { fix } from "./fix";
import { eraseRoute, isRouteOn, lastStep } from "./safeRoute";

export function SafeRouteScreen() {
  const erasing = useAction();
  const [isOn, step] = [isRouteOn.value, lastStep.value];
  const toggle = () => {
    erasing.clear();
    isRouteOn.value = !isOn;
  };
  return (
    <Screen title={t("route")} back="/">
      <p>{t("route.what")}</p>
      <div class={isOn ? "card good" : "card"}>
        <p role="status">
          <strong>{t(isOn ? "route.on" : "route.off")}</strong> {isOn && !fix.value && t("noFix")}
        </p>
        {step && <p>{t("route.sent", { time: timeOf(step.at) })}</p>}
      </div>
      <Button look="main" icon="route" onClick={toggle}>
        {t(isOn ? "route.stop" : "route.start")}
      </Button>
      <ul class="facts">
        <li>{t("route.who")}</li>
        <li>{step ? t("route.kept", { minutes: step.keptMinutes }) : t("route.keptAtMost")}</li>
        <li>{t("route.stops")}</li>
      </ul>
      <Button onClick={() => erasing.run(eraseRoute, "route.erased")}>{t("route.erase")}</Button>
      {erasing.result}
    </Screen>
  );
}
