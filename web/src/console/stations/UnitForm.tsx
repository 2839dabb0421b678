import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Confirmation, Unit } from "@shared/api/types";
import { Checklist } from "@shared/forms/Checklist";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextField } from "@shared/forms/fields";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import type { StationRoster } from "../data";
import { namedOptions } from "../data";
import { DRIVER, mayDrive, skillsIn } from "../members/skills";
import { t } from "./text";

const CONFIRMATIONS: Confirmation[] = ["automatic", "member", "chief"];

export const atUnit = ({ id }: Unit) => ({ params: { path: { unit_id: id } } });

interface Props {
  unit?: Unit;
  stationId: string;
  roster: StationRoster;
  onDone: () => void;
}

export function UnitForm({ unit, roster, onDone, ...initial }: Props) {
  const [stationId, setStationId] = useState(initial.stationId);
  const [alarms, setAlarms] = useState(unit?.crew_ids.length ? "named" : "station");
  const [typedSkill, setSkill] = useState(unit?.driver_skill ?? DRIVER);
  const skill = typedSkill.trim() || DRIVER;
  const members = roster.members.filter((member) => member.station_ids.includes(stationId));
  const candidates = members.map((member) => ({
    value: member.id,
    label: member.name,
    hint: mayDrive(member, skill) ? t("driver") : "",
  }));

  const save: Submit = async (values, header) => {
    const body = {
      station_id: stationId,
      callsign: values.text("callsign"),
      type: values.text("type"),
      minimum_people: values.number("minimum_people"),
      minimum_drivers: values.number("minimum_drivers"),
      driver_skill: skill,
      confirmation: values.text("confirmation") as Confirmation,
      crew_ids: values.list("crew_ids"),
    };
    if (alarms === "named" && body.crew_ids.length === 0)
      throw Problem.ofField("crew_ids", t("unit.needsCrew"));
    await unwrap(
      unit
        ? api.PUT("/v1/units/{unit_id}", { ...atUnit(unit), body })
        : api.POST("/v1/units", { params: { header }, body }),
    );
    onDone();
  };

  return (
    <Form submit={t("save")} onSubmit={save} onCancel={onDone}>
      <div class="pair">
        <TextField
          name="callsign"
          label={t("unit.callsign")}
          hint={t("unit.callsign.hint")}
          initial={unit?.callsign}
          required
        />
        <TextField
          name="type"
          label={t("unit.type")}
          hint={t("unit.type.hint")}
          initial={unit?.type}
        />
      </div>
      <Select
        name="station_id"
        label={t("station")}
        options={namedOptions(roster.stations)}
        initial={stationId}
        onChange={setStationId}
      />
      <div class="pair">
        <TextField
          name="minimum_people"
          label={t("unit.minimumPeople")}
          initial={unit?.minimum_people ?? 3}
          inputMode="numeric"
          required
        />
        <TextField
          name="minimum_drivers"
          label={t("unit.minimumDrivers")}
          initial={unit?.minimum_drivers ?? 1}
          inputMode="numeric"
          required
        />
      </div>
      <TextField
        name="driver_skill"
        label={t("unit.driverSkill")}
        hint={t("unit.driverSkill.hint")}
        initial={typedSkill}
        suggestions={skillsIn(roster).map((value) => ({ value, label: value }))}
        onInput={setSkill}
      />
      {skill !== DRIVER && !members.some((member) => mayDrive(member, skill)) && (
        <Notice tone="warning">{t("unit.nobodyHasSkill")}</Notice>
      )}
      <Select
        name="confirmation"
        label={t("unit.confirmation")}
        options={CONFIRMATIONS.map((value) => ({ value, label: t(`confirmation.${value}`) }))}
        initial={unit?.confirmation ?? "automatic"}
      />
      <Select
        name="alarms"
        label={t("unit.alarms")}
        options={[
          { value: "station", label: t("unit.wholeStation") },
          { value: "named", label: t("unit.namedCrew") },
        ]}
        initial={alarms}
        onChange={setAlarms}
      />
      {alarms === "named" && (
        <Checklist
          name="crew_ids"
          label={t("crew")}
          options={candidates}
          initial={unit?.crew_ids}
        />
      )}
    </Form>
  );
}
