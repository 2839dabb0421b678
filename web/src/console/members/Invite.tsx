import { api, unwrap } from "@shared/api/client";
import type { Invitation, Member } from "@shared/api/types";
import { Form } from "@shared/forms/Form";
import { dateAndTime } from "@shared/text/time";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { t } from "../text";
import { Copyable } from "../ui/Copyable";
import { atMember } from "./MemberForm";

const PATH = "/v1/members/{member_id}/invitation";

export function Invite({ member, onDone }: { member: Member; onDone: () => void }) {
  const [invitation, setInvitation] = useState<Invitation>();
  const { run, failure } = useAction("roster");
  const invite = async () => setInvitation(await unwrap(api.POST(PATH, atMember(member))));
  const withdraw = () => unwrap(api.DELETE(PATH, atMember(member))).then(onDone);
  return (
    <>
      {invitation ? (
        <>
          <p>{t("invite.how", { name: member.name, time: dateAndTime(invitation.expires_at) })}</p>
          <img class="qr-code" src={invitation.qr_code} alt={t("invite.qrCode")} />
          <Copyable label={t("invite.link")} text={invitation.url} />
        </>
      ) : (
        <Form submit={t("invite.make")} onSubmit={invite}>
          <p>{t(member.login ? "invite.again" : "invite.first", { name: member.name })}</p>
          {member.invited_until && (
            <p>{t("invite.replaces", { time: dateAndTime(member.invited_until) })}</p>
          )}
        </Form>
      )}
      {(invitation || member.invited_until) && (
        <button type="button" onClick={() => run(withdraw)}>
          {t("invite.withdraw")}
        </button>
      )}
      {failure}
    </>
  );
}
