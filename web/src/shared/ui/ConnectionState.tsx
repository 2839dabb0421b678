import { connection } from "../live/connection";
import { t } from "../text";
import { Notice } from "./Notice";

export function ConnectionBadge() {
  return (
    <span class={`connection ${connection.value}`}>{t(`connection.${connection.value}`)}</span>
  );
}

export function OfflineNotice() {
  if (connection.value !== "offline") return null;
  return (
    <Notice tone="danger">
      <strong>{t("offlineWarning")}</strong>
    </Notice>
  );
}
