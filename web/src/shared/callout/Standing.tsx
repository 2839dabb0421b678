import type { CrewMember } from "../api/types";
import { t } from "../text";
import { Tag } from "../ui/Notice";

export function Name({ person }: { person: { name: string; is_driver: boolean } }) {
  return (
    <span>
      {person.name} {person.is_driver && <span class="tag driver">{t("driver")}</span>}
    </span>
  );
}

/** A provider taking a message, a phone getting it and a person answering are told apart. */
export function Standing({ member: { answer, reach } }: { member: CrewMember }) {
  if (answer === "accepted") return <Tag tone="good">✓ {t("answer.accepted")}</Tag>;
  if (answer === "declined") return <Tag>✕ {t("answer.declined")}</Tag>;
  if (reach === "reached") return <Tag>{t("reach.reached")}</Tag>;
  return <Tag tone={reach === "unreachable" ? "danger" : "warning"}>{t(`reach.${reach}`)}</Tag>;
}
