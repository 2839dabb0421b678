import type { HistoryEntry } from "@shared/api/types";
import { t } from "../text";

const WORDED_FACTS = [
  "notice",
  "channel",
  "provider",
  "failure",
  "suspicion",
  "via",
  "entrance",
  "why",
  "outcome",
  "priority",
];

/** One entry of a history, as a person would say it. */
export function sentence({ what, by, about, facts }: HistoryEntry): string {
  const word = (fact: string) => t.orElse(`${fact}.${facts[fact]}`, facts[fact] ?? "");
  const values = {
    by: by ?? "Rebato",
    who: by || t("history.theCaller"),
    about: about.join(what === "handed_over" ? " → " : ", "),
    text: facts.text ?? "",
    news: (facts.news ?? "").replaceAll("\n", " · "),
    ...Object.fromEntries(WORDED_FACTS.map((fact) => [fact, word(fact)])),
  };
  if (what === "edited" && facts.priority) return t("history.prioritised", values);
  if (what === "recording_opened" && facts.part === "text")
    return t(`history.${what}.text`, values);
  if (what === "confirmed" && !by) return t("history.confirmedByItself");
  if ((what === "accepted" || what === "declined") && facts.via === "chief") {
    return t(`history.${what}.recorded`, values);
  }
  return t(`history.${what}`, values);
}
