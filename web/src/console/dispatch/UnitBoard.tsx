import { api, unwrap } from "@shared/api/client";
import { useAction } from "@shared/ui/useAction";
import { useRef, useState } from "preact/hooks";
import type { UnitStanding, UnitState } from "./model";
import { fleet, overview } from "./overview";
import { Age, UnitTag } from "./parts";
import { t } from "./text";

export function UnitBoard() {
  if (!overview.data.value) return null;
  return (
    <section class="stack tight" aria-label={t("units")}>
      <h2>{t("units")}</h2>
      {fleet.value.length === 0 ? (
        <a href="#/stations">{t("needsUnit")}</a>
      ) : (
        <ul class="unit-board">
          {fleet.value.map((unit) => (
            // Its open choices must not pass to a new callout under the dispatcher's finger.
            <Row key={`${unit.id} ${unit.callout_id}`} unit={unit} />
          ))}
        </ul>
      )}
    </section>
  );
}

// Buttons and not a list box, in which an arrow key would report a state.
function Row({ unit }: { unit: UnitStanding }) {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const { run, failure } = useAction("units");

  function report(state: UnitState) {
    const [params, body] = [{ path: { unit_id: unit.id } }, { state, callout_id: unit.callout_id }];
    setOpen(false);
    opener.current?.focus();
    void run(() => unwrap(api.PUT("/v1/units/{unit_id}/state", { params, body })));
  }

  return (
    <li>
      <button ref={opener} type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <strong>{unit.callsign}</strong>{" "}
        <UnitTag state={unit.state} isPreAlert={unit.is_pre_alert} />{" "}
        <small class="muted">{[unit.type, unit.driver_name].filter(Boolean).join(" · ")}</small>{" "}
        <small class="muted">
          {unit.since && unit.state !== "at_station" && <Age since={unit.since} />}
        </small>
      </button>
      {isOpen && (
        <div class="row actions">
          {unit.next_states.map((state) => (
            <button key={state} type="button" class="small" onClick={() => report(state)}>
              {t(`unitState.${state}`)}
            </button>
          ))}
          {unit.incident_id && <a href={`#/dispatch/${unit.incident_id}`}>{t("unit.incident")}</a>}
        </div>
      )}
      {failure}
    </li>
  );
}
