import type { Member } from "@shared/api/types";
import { hasRole } from "@shared/session";
import type { StationRoster } from "../data";
import { t } from "../text";
import { Opener } from "../ui/Opener";
import { Invite } from "./Invite";
import { MemberForm } from "./MemberForm";

export const mayChange = (member: Member) => hasRole(["admin"]) || !member.roles.includes("admin");

export function MemberButtons({ member, roster }: { member: Member; roster: StationRoster }) {
  if (!mayChange(member)) return null;
  return (
    <>
      <Opener label={t("edit")} about={member.name}>
        {(close) => <MemberForm member={member} roster={roster} onDone={close} />}
      </Opener>
      <Opener label={t("invite")} about={member.name}>
        {(close) => <Invite member={member} onDone={close} />}
      </Opener>
    </>
  );
}
