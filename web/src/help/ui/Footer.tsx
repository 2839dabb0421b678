import { go } from "@shared/route";
import { isRouteOn } from "../place/safeRoute";
import { chosenLanguage, LANGUAGE_NAMES, type Language, t, wantedLanguage } from "../text";
import { Button } from "./controls";

export const Footer = ({ hasMenu }: { hasMenu: boolean }) => (
  <footer class="stack tight">
    {hasMenu && (
      <>
        <Button icon="me" onClick={() => go("/profile")}>
          {t("profile")}
        </Button>
        <Button icon="route" onClick={() => go("/route")}>
          {t(isRouteOn.value ? "route.on" : "route")}
        </Button>
        <Button icon="key" onClick={() => go("/account")}>
          {t("account")}
        </Button>
      </>
    )}
    <div class="field">
      <label for="language">{t("language")}</label>
      <select
        id="language"
        value={wantedLanguage.value}
        onChange={({ currentTarget }) => {
          chosenLanguage.value = currentTarget.value as Language;
        }}
      >
        {Object.entries(LANGUAGE_NAMES).map(([code, name]) => (
          <option key={code} value={code} lang={code}>
            {name}
          </option>
        ))}
      </select>
    </div>
  </footer>
);
