import { api, unwrap } from "@shared/api/client";
import type { Member, Unit } from "@shared/api/types";
import { EquipmentList } from "@shared/equipment/EquipmentList";
import { hasRole, MANAGERS } from "@shared/session";
import { Tag } from "@shared/ui/Notice";
import type { StationRoster } from "../data";
import { HistoryButton } from "../history/History";
import { DRIVER, mayDrive } from "../members/skills";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { t } from "./text";
import { atUnit, UnitForm } from "./UnitForm";

interface Props {
  units: Unit[];
  /** Those of the units' station. */
  members: Member[];
  roster: StationRoster;
}

export function Units({ units, members, roster }: Props) {
  if (units.length === 0) return <p class="muted">{t("unit.none")}</p>;
  const actions = (unit: Unit) => (
    <div class="row actions">
      <Opener label={t("unit.equipment")} about={unit.callsign}>
        {() => <EquipmentList unitId={unit.id} />}
      </Opener>
      {hasRole(MANAGERS) && (
        <>
          <Opener label={t("edit")} about={unit.callsign}>
            {(close) => (
              <UnitForm unit={unit} stationId={unit.station_id} roster={roster} onDone={close} />
            )}
          </Opener>
          <RemoveButton
            name={unit.callsign}
            effect={t("unit.remove")}
            remove={() => unwrap(api.DELETE("/v1/units/{unit_id}", atUnit(unit)))}
          />
          <HistoryButton id={unit.id} name={unit.callsign} />
        </>
      )}
    </div>
  );
  return (
    <Table
      label={t("units")}
      rows={units}
      columns={[
        {
          title: t("unit"),
          cell: (unit) => (
            <>
              <strong>{unit.callsign}</strong> <span class="muted">{unit.type}</span>
              {unit.driver_skill !== DRIVER && (
                <small class="muted">{t("unit.drivenBy", { skill: unit.driver_skill })}</small>
              )}
            </>
          ),
        },
        {
          title: t("unit.minimumPeople"),
          cell: (unit) =>
            t("unit.headcount", { people: unit.minimum_people, drivers: unit.minimum_drivers }),
        },
        { title: t("onDuty"), cell: (unit) => <Readiness unit={unit} members={members} /> },
        {
          title: t("crew"),
          cell: ({ crew_ids }) =>
            crew_ids.length ? t("unit.named", { count: crew_ids.length }) : t("unit.wholeStation"),
        },
        { title: t("unit.confirmation"), cell: (unit) => t(`confirmation.${unit.confirmation}`) },
        { title: t("actions"), cell: actions },
      ]}
    />
  );
}

function Readiness({ unit, members }: { unit: Unit; members: Member[] }) {
  const crew = unit.crew_ids.length
    ? members.filter(({ id }) => unit.crew_ids.includes(id))
    : members;
  const onDuty = crew.filter((member) => member.on_duty);
  const [people, drivers] = [
    onDuty.length,
    onDuty.filter((each) => mayDrive(each, unit.driver_skill)).length,
  ];
  const isShort = people < unit.minimum_people || drivers < unit.minimum_drivers;
  return (
    <>
      {t("unit.headcount", { people, drivers })}{" "}
      {isShort && <Tag tone="danger">{t("unit.tooFew")}</Tag>}
    </>
  );
}
