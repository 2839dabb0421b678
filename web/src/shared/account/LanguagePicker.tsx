import type { Language } from "../api/types";
import { t } from "../text";
import { chosenLanguage, LANGUAGE_NAMES, language } from "../text/language";

export function LanguagePicker() {
  const choose = (code: string) => {
    chosenLanguage.value = code as Language;
  };
  return (
    <select
      class="language"
      aria-label={t("language")}
      value={language.value}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {Object.entries(LANGUAGE_NAMES).map(([code, name]) => (
        <option key={code} value={code} lang={code}>
          {name}
        </option>
      ))}
    </select>
  );
}
