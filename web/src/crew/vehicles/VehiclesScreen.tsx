import { EquipmentList } from "@shared/equipment/EquipmentList";
import { go } from "@shared/route";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Tag, type Tone } from "@shared/ui/Notice";
import { bringToFront } from "../alarm/front";
import { t } from "../text";
import { Drive } from "./Drive";
import { latestUnsent, report } from "./reports";
import { myUnits, needsCallout, type OwnUnit, type UnitState } from "./units";

/** Always all three, each in its place, so that a second tap cannot land on another. */
const OFFERED: UnitState[] = ["at_station", "away_available", "away_unavailable"];

function toneOf(state: UnitState): Tone {
  if (needsCallout(state)) return "danger";
  return state.endsWith("unavailable") ? "warning" : "good";
}

function openCallout(id: string): void {
  bringToFront(id);
  go("/alarm");
}

export function VehiclesScreen() {
  return (
    <div class="screen stack">
      <h1>{t("nav.vehicles")}</h1>
      <Loaded resource={myUnits}>
        {(units) =>
          units.length ? (
            units.map((unit) => <Vehicle key={unit.id} unit={unit} />)
          ) : (
            <Empty>{t("vehicles.none")}</Empty>
          )
        }
      </Loaded>
    </div>
  );
}

function Vehicle({ unit }: { unit: OwnUnit }) {
  const { callsign, callout_id: calloutId, state, since } = unit;
  const reporter = { unitId: unit.id, callsign, calloutId };
  const chosen = latestUnsent(reporter)?.state ?? state;
  const facts = [
    unit.type,
    since && t("vehicles.since", { time: dateAndTime(since) }),
    unit.driver_name && t("vehicles.driver", { name: unit.driver_name }),
  ];
  return (
    <section class="card stack tight vehicle" aria-label={callsign}>
      <div class="spread">
        <h2>{callsign}</h2>
        <Tag tone={toneOf(state)}>
          {unit.is_pre_alert && `${t("preAlert")} · `}
          {t(`unitState.${state}`)}
        </Tag>
      </div>
      <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
      {calloutId && needsCallout(chosen) ? (
        <button type="button" class="primary big" onClick={() => openCallout(calloutId)}>
          {t("vehicles.toCallout")}
        </button>
      ) : (
        <div class="states">
          {OFFERED.map((each) => (
            <button
              key={each}
              type="button"
              aria-pressed={each === chosen}
              onClick={() => each === chosen || report(reporter, each)}
            >
              {t(`unitState.${each}`)}
            </button>
          ))}
        </div>
      )}
      <Drive unit={unit} />
      <a class="button" href={`#/vehicles/${unit.id}`}>
        {t("equipment.list")}
      </a>
    </section>
  );
}

export function UnitEquipment({ id }: { id: string }) {
  const unit = myUnits.data.value?.find((each) => each.id === id);
  return (
    <div class="screen stack">
      <h1>{unit?.callsign ?? t("equipment.list")}</h1>
      <EquipmentList key={id} unitId={id} />
    </div>
  );
}
