import { Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import type { Candidate } from "./model";
import { fleet } from "./overview";
import { UnitTag } from "./parts";
import { isProposed, tick } from "./sending";
import type { Sheet } from "./sheet";
import { t } from "./text";

const SHOWN_AT_FIRST = 7;

const minutes = (seconds: number) => Math.max(seconds ? 1 : 0, Math.round(seconds / 60));

interface Props {
  sheet: Sheet;
  candidates: Candidate[];
  ticked: string[];
}

export function Candidates({ sheet, candidates, ticked }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const { ticks } = sheet.jottings.value;
  const free = candidates.filter((unit) => !unit.is_sent);
  const shown = free.filter(
    (unit, at) => showsAll || at < SHOWN_AT_FIRST || isProposed(unit) || unit.unit_id in ticks,
  );
  return (
    <>
      <ul class="candidates">
        {shown.map((unit) => (
          <Row
            key={unit.unit_id}
            sheet={sheet}
            unit={unit}
            isTicked={ticked.includes(unit.unit_id)}
          />
        ))}
      </ul>
      {shown.length < free.length && (
        <button type="button" class="link" onClick={() => setShowsAll(true)}>
          {t("proposal.all", { count: free.length })}
        </button>
      )}
    </>
  );
}

function timing({ travel, turnout_seconds, is_rolling }: Candidate): string {
  const start = is_rolling ? t("why.rolling") : t("why.turnout", { min: minutes(turnout_seconds) });
  if (!travel) return start;
  const way = { min: minutes(travel.seconds), km: (travel.metres / 1000).toFixed(1) };
  return `${start} + ${t(travel.is_estimate ? "why.estimate" : "why.travel", way)}`;
}

function Row({ sheet, unit, isTicked }: { sheet: Sheet; unit: Candidate; isTicked: boolean }) {
  const { travel, obstacles } = unit;
  const own = sheet.jottings.value.ticks[unit.unit_id];
  const crew = t("why.crew", {
    people: unit.people_on_duty,
    needed: unit.minimum_people,
    drivers: unit.drivers_on_duty,
  });
  return (
    <li>
      <label class={isTicked ? "ticked" : ""}>
        <input
          type="checkbox"
          checked={isTicked}
          disabled={obstacles.includes("busy") && !isTicked}
          onChange={({ currentTarget }) => tick(sheet, unit.unit_id, currentTarget.checked)}
        />
        <span class="row actions">
          <strong>{unit.callsign}</strong> <span class="muted">{unit.type}</span>
          {unit.is_pre_alerted && <Tag tone="warning">{t("preAlert")}</Tag>}
          {obstacles.map((obstacle) => (
            <Tag key={obstacle} tone={isTicked ? "danger" : "warning"}>
              {t(`obstacle.${obstacle}`)}
            </Tag>
          ))}
          {own !== undefined && own !== isProposed(unit) && <Tag>{t("proposal.own")}</Tag>}
        </span>
        <strong class="arrival">
          {travel &&
            `${travel.is_estimate ? "≈ " : ""}${minutes(unit.turnout_seconds) + minutes(travel.seconds)} min`}
        </strong>
        <small class="muted">
          <span>{timing(unit)}</span> <span>{!unit.is_rolling && crew}</span>
        </small>
      </label>
    </li>
  );
}

/** When no proposal can be had, units can still be sent. */
export function PlainUnits({ sheet }: { sheet: Sheet }) {
  return (
    <ul class="candidates">
      {fleet.value.map(({ id, callsign, type, state }) => (
        <li key={id}>
          <label>
            <input
              type="checkbox"
              checked={!!sheet.jottings.value.ticks[id]}
              onChange={({ currentTarget }) => tick(sheet, id, currentTarget.checked)}
            />
            <span>
              <strong>{callsign}</strong> <span class="muted">{type}</span>
            </span>
            <UnitTag state={state} />
          </label>
        </li>
      ))}
    </ul>
  );
}
