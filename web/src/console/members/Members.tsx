import { api, unwrap } from "@shared/api/client";
import type { Member } from "@shared/api/types";
import { Name } from "@shared/callout/Standing";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { byId, hardToReach, type StationRoster, useRoster } from "../data";
import { HistoryButton } from "../history/History";
import { ProblemTags } from "../reaching/HardToReach";
import { t } from "../text";
import { Filtered } from "../ui/Filtered";
import { ImportLink } from "../ui/ImportLink";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { MemberButtons, mayChange } from "./MemberButtons";
import { atMember, isDriver, MemberForm } from "./MemberForm";
import { DRIVER } from "./skills";

export function Members() {
  const roster = useRoster("members", "stations", "units");
  return <Loaded resource={roster}>{(loaded) => <MemberList roster={loaded} />}</Loaded>;
}

const rolesOf = ({ roles, skills }: Member) =>
  [
    ...roles.map((role) => t(`role.${role}`)),
    ...skills.filter((skill) => skill !== DRIVER).map((skill) => t.orElse(`way.${skill}`, skill)),
  ].join(", ");

const cannotBeAlarmed = (member: Member) =>
  member.station_ids.length > 0 && !member.phone && member.devices.length === 0;

function MemberList({ roster }: { roster: StationRoster }) {
  const { members, stations } = roster;
  const mayManage = hasRole(MANAGERS);
  const stationsById = byId(stations);
  const stationsOf = (member: Member) =>
    member.station_ids.map((id) => stationsById.get(id)?.name).join(", ");
  const textOf = (member: Member) =>
    [
      member.name,
      member.phone,
      stationsOf(member),
      rolesOf(member),
      isDriver(member) ? t("driver") : "",
      cannotBeAlarmed(member) ? t("member.noChannel") : "",
    ].join(" ");
  const add = (
    <div class="row">
      <ImportLink kind="members" />
      <Opener label={t("member.add")} look="primary">
        {(close) => <MemberForm roster={roster} onDone={close} />}
      </Opener>
    </div>
  );
  return (
    <Filtered rows={members} textOf={textOf} empty={t("noMatch")} action={mayManage && add}>
      {(rows) => (
        <Table
          label={t("members")}
          rows={rows}
          columns={[
            {
              title: t("name"),
              cell: (member) => (
                <>
                  <Name person={{ name: member.name, is_driver: isDriver(member) }} />
                  <small class="muted">{rolesOf(member)}</small>
                </>
              ),
            },
            {
              title: t("stations"),
              cell: (member) =>
                stationsOf(member) || <span class="muted">{t("member.noStation")}</span>,
            },
            { title: t("member.reachedBy"), cell: (member) => <Channels member={member} /> },
            { title: t("login"), cell: (member) => <Access member={member} /> },
            { title: t("member.duty"), cell: (member) => <Duty member={member} /> },
            mayManage && {
              title: t("actions"),
              cell: (member) => <Actions member={member} roster={roster} />,
            },
          ]}
        />
      )}
    </Filtered>
  );
}

function Channels({ member }: { member: Member }) {
  if (cannotBeAlarmed(member)) return <Tag tone="danger">{t("member.noChannel")}</Tag>;
  const problems = hardToReach.data.value?.find(({ id }) => id === member.id)?.problems;
  return (
    <>
      {member.phone}
      {problems && <ProblemTags problems={problems} />}
      <small class="muted">{member.devices.map(({ name }) => name).join(", ")}</small>
    </>
  );
}

function Access({ member: { login, invited_until } }: { member: Member }) {
  if (!login && !invited_until) return <span class="muted">{t("member.notInvited")}</span>;
  return (
    <>
      {login} {invited_until && <Tag tone="warning">{t("member.invited")}</Tag>}
    </>
  );
}

function Duty({ member }: { member: Member }) {
  const { run, failure } = useAction("roster");
  const label = t(member.on_duty ? "onDuty" : "offDuty");
  if (!hasRole(MANAGERS)) return <Tag tone={member.on_duty ? "good" : "plain"}>{label}</Tag>;
  const toggle = () =>
    unwrap(
      api.PUT("/v1/members/{member_id}/duty", {
        ...atMember(member),
        body: { on_duty: !member.on_duty },
      }),
    );
  return (
    <>
      <button
        type="button"
        class="small switch"
        role="switch"
        aria-checked={member.on_duty}
        aria-label={`${label}: ${member.name}`}
        onClick={() => run(toggle)}
      >
        {label}
      </button>
      {failure}
    </>
  );
}

function Actions({ member, roster }: { member: Member; roster: StationRoster }) {
  return (
    <div class="row actions">
      <MemberButtons member={member} roster={roster} />
      {mayChange(member) && (
        <RemoveButton
          name={member.name}
          effect={t("member.remove")}
          remove={() => unwrap(api.DELETE("/v1/members/{member_id}", atMember(member)))}
        />
      )}
      <HistoryButton id={member.id} name={member.name} />
    </div>
  );
}
