import type { Choice, CrewMember } from "../api/types";
import { Tag } from "../ui/Notice";
import { t } from "./text";

/** Nobody is "coming" to a pre-alert. */
export const answerWord = (choice: Choice, isPreAlert = false) =>
  t(`${isPreAlert ? "preAlert" : "answer"}.${choice}`);

export function Name({ person }: { person: { name: string; is_driver: boolean } }) {
  return (
    <span>
      {person.name} {person.is_driver && <span class="tag driver">{t("driver")}</span>}
    </span>
  );
}

interface StandingProps {
  member: CrewMember;
  isPreAlert?: boolean;
}

/** A provider taking a message, a phone getting it and a person answering are told apart. */
export function Standing({ member: { answer, reach }, isPreAlert }: StandingProps) {
  if (answer === "accepted") return <Tag tone="good">✓ {answerWord(answer, isPreAlert)}</Tag>;
  if (answer === "declined") return <Tag>✕ {answerWord(answer, isPreAlert)}</Tag>;
  if (reach === "reached") return <Tag>{t("reach.reached")}</Tag>;
  return <Tag tone={reach === "unreachable" ? "danger" : "warning"}>{t(`reach.${reach}`)}</Tag>;
}
