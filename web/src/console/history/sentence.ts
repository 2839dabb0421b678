import type { HistoryEntry } from "@shared/api/types";
import { t } from "./text";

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
  "began_as",
];

/** Sentences for one step of the ladder, or one part of a thing. */
const PARTICULARS = [
  "history.escalated.sms",
  "history.escalated.voice",
  "history.escalated.reserves",
  "history.escalated.dispatcher",
  "history.edited.ladder",
  "history.edited.preferences",
  "history.edited.shared",
  "history.edited.unshared",
  "history.recording_opened.text",
] as const;

/** One entry of a history, as a person would say it. */
export function sentence({ what, by, about, facts }: HistoryEntry): string {
  const word = (fact: string) => t.orElse(`${fact}.${facts[fact]}`, facts[fact] ?? "");
  const change = (fact: string) =>
    `${t.orElse(`fact.${fact}`, fact)}${facts[fact] ? ` (${word(fact)})` : ""}`;
  const values = {
    by: by ?? "Rebato",
    who: by || t("history.theCaller"),
    about: about.join(what === "handed_over" ? " → " : ", "),
    text: facts.text ?? "",
    report: facts.report ?? "",
    station: facts.station ?? "",
    callsign: facts.callsign ?? "",
    quantity: facts.quantity ?? "",
    changes: about.map(change).join(", "),
    incidentState: t.orElse(`incidentState.${facts.state}`, facts.state ?? ""),
    unitState: t.orElse(`unitState.${facts.state}`, facts.state ?? ""),
    news: (facts.news ?? "").replaceAll("\n", " · "),
    ...Object.fromEntries(WORDED_FACTS.map((fact) => [fact, word(fact)])),
  };
  if (what === "edited" && facts.priority) return t("history.prioritised", values);
  if (what === "not_sent" && facts.failure === "unanswered")
    return t("history.callUnanswered", values);
  const particular = PARTICULARS.find(
    (key) => key === `history.${what}.${facts.rung ?? facts.part}`,
  );
  if (particular) return t(particular, values);
  if (what === "edited" && facts.sms)
    return t.orElse(`history.number.${facts.sms}`, t("history.edited", values));
  if (what === "confirmed" && !by) return t("history.confirmedByItself");
  if ((what === "accepted" || what === "declined") && facts.via === "chief") {
    return t(`history.${what}.recorded`, values);
  }
  return t(`history.${what}`, values).trim();
}
