import type { components } from "../api/schema";
import { clockTime } from "../text/time";
import { t } from "./text";
import "./telegram.css";

export type TelegramLink = components["schemas"]["TelegramLinkOut"];

export function Offer({ link, how }: { link: TelegramLink; how: string }) {
  return (
    <div class="stack tight telegram-offer">
      <p role="status">{how}</p>
      <a class="button primary" href={link.url} target="_blank" rel="noreferrer">
        {t("open")}
      </a>
      <img src={link.qr_code} alt={t("qrCode")} />
      <p class="muted">{t("worksOnce", { time: clockTime(link.expires_at) })}</p>
    </div>
  );
}
