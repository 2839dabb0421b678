import "./reaching.css";
import { StationGroups } from "@shared/telegram/StationGroups";
import { status } from "../data";
import { NumberWebhooks } from "../sources/Connect";
import { HardToReach } from "./HardToReach";
import { LadderEditor } from "./LadderEditor";
import { Part } from "./Part";
import { StationScreens } from "./StationScreens";
import { TestAlarms } from "./TestAlarms";
import { t } from "./text";

export function Reaching() {
  const addresses = status.data.value;
  return (
    <div class="reaching stack">
      <HardToReach />
      <LadderEditor />
      <TestAlarms />
      <StationScreens />
      <StationGroups />
      {addresses?.sms_number && (
        <Part title={t("number")} about={t("number.about", { number: addresses.sms_number })}>
          <NumberWebhooks smsUrl={addresses.sms_webhook_url} />
        </Part>
      )}
    </div>
  );
}
