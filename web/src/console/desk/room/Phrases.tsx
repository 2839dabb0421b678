import { language } from "@shared/text/language";
import type { Room } from "../../../room/engine";
import {
  INSTRUCTIONS,
  PhrasePictogram,
  phraseText,
  QUESTIONS,
  REQUESTS,
} from "../../../room/phrases";
import { t } from "./text";

const GROUPS = [
  ["phrases.ask", QUESTIONS],
  ["phrases.tell", INSTRUCTIONS],
  ["phrases.request", REQUESTS],
] as const;

/** The caller gets each as a pictogram, with the words in their own language. */
export function Phrases({ room, isAgent }: { room: Room; isAgent: boolean }) {
  return (
    <details open={isAgent}>
      <summary>{t("phrases")}</summary>
      <div class="stack tight">
        {GROUPS.filter(([, phrases]) => isAgent || phrases !== REQUESTS).map(([name, phrases]) => (
          <fieldset key={name} class="row phrases" aria-label={t(name)}>
            {phrases.map((phrase) => (
              <button
                key={phrase}
                type="button"
                class="small"
                onClick={() => room.sayPhrase(phrase)}
              >
                <PhrasePictogram phrase={phrase} />
                {phraseText(phrase, language.value)}
              </button>
            ))}
          </fieldset>
        ))}
      </div>
    </details>
  );
}
