import { api, unwrap } from "@shared/api/client";
import type { Member, Role } from "@shared/api/types";
import { Checklist } from "@shared/forms/Checklist";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { ANSWERERS, hasRole } from "@shared/session";
import { useRef } from "preact/hooks";
import { namedOptions, type StationRoster } from "../data";
import { SIGNING_WAYS } from "../desk/model";
import { isCentre } from "../desk/state";
import { t } from "../stations/text";
import { usePreferences } from "./preferences";
import { DRIVER, skillsIn } from "./skills";

const ALARM_ROLES: Role[] = ["responder", "dispatcher", "chief"];

export const isDriver = (member: Member) => member.skills.includes(DRIVER);

export const atMember = ({ id }: Pick<Member, "id">) => ({ params: { path: { member_id: id } } });

interface Props {
  member?: Member;
  roster: StationRoster;
  onDone: () => void;
}

export function MemberForm({ member, roster, onDone }: Props) {
  const { stations, units } = roster;
  const preferences = usePreferences(member?.id);
  // A new member exists from the first try, even if their preferences are then refused.
  const savedId = useRef(member?.id);
  // What the member already has is always offered, or saving would silently take it away.
  const roles = new Set<Role>([
    ...ALARM_ROLES,
    ...(isCentre.value ? ANSWERERS : []),
    ...(member?.roles ?? []),
  ]);
  if (hasRole(["admin"])) roles.add("admin");
  const skills = new Set([
    ...skillsIn(roster),
    ...(isCentre.value ? SIGNING_WAYS : []),
    ...(member?.skills ?? []),
  ]);
  const drivenWith = (skill: string) => {
    const needing = units.filter((unit) => unit.driver_skill === skill && skill !== DRIVER);
    const callsigns = needing.map(({ callsign }) => callsign).join(", ");
    return callsigns && t("member.drives", { units: callsigns });
  };
  const onlyStation = stations.length === 1 ? stations.map(({ id }) => id) : [];

  const save: Submit = async (values, header) => {
    const body = {
      name: values.text("name"),
      phone: values.text("phone").trim() || null,
      roles: values.list("roles") as Role[],
      skills: [
        ...values.list("skills"),
        ...values
          .text("new_skills")
          .split(",")
          .filter((each) => each.trim()),
      ],
      station_ids: values.list("station_ids"),
    };
    const id = savedId.current;
    if (id) {
      // These first: the edit may take the member's row, and this form with it, out of a list.
      await preferences.save(id, values);
      await unwrap(api.PUT("/v1/members/{member_id}", { ...atMember({ id }), body }));
    } else {
      savedId.current = (await unwrap(api.POST("/v1/members", { params: { header }, body }))).id;
      await preferences.save(savedId.current, values);
    }
    onDone();
  };

  return (
    <Form submit={t("save")} onSubmit={save} onCancel={onDone}>
      <TextField name="name" label={t("name")} initial={member?.name} required />
      <TextField
        name="phone"
        label={t("member.phone")}
        hint={t("member.phone.hint")}
        initial={member?.phone}
        inputMode="tel"
      />
      <Checklist
        name="station_ids"
        label={t("stations")}
        options={namedOptions(stations)}
        initial={member?.station_ids ?? onlyStation}
      />
      <Checklist
        name="skills"
        label={t("member.skills")}
        options={[...skills].map((value) => ({
          value,
          label: value === DRIVER ? t("driver") : t.orElse(`way.${value}`, value),
          hint: drivenWith(value),
        }))}
        initial={member?.skills}
      />
      <TextField
        name="new_skills"
        label={t("member.newSkills")}
        hint={t("member.newSkills.hint")}
      />
      <Checklist
        name="roles"
        label={t("member.roles")}
        options={[...roles].map((value) => ({
          value,
          label: t(`role.${value}`),
          hint: t.orElse(`role.${value}.hint`, ""),
        }))}
        initial={member?.roles ?? [isCentre.value && !stations.length ? "agent" : "responder"]}
      />
      {preferences.fields}
    </Form>
  );
}
