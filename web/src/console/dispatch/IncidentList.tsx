import { Tag } from "@shared/ui/Notice";
import { labelOf } from "./codes";
import { KEYS } from "./keys";
import type { Brief } from "./model";
import { handbook, incidents } from "./overview";
import { Age, IncidentTag, isSilent, Key, titleOf } from "./parts";
import type { Sheet } from "./sheet";
import { drafts, heldSheet, shownId } from "./sheets";
import { t } from "./text";

export function IncidentList() {
  return (
    <section class="stack tight" aria-label={t("openIncidents")}>
      <div class="spread">
        <h2>{t("openIncidents")}</h2>
        <span>
          <Key chord={KEYS.previous} /> <Key chord={KEYS.next} />
        </span>
      </div>
      {drafts.value.length + incidents.value.length === 0 ? (
        <p class="muted">{t("openIncidents.none")}</p>
      ) : (
        <ul class="incident-cards">
          {drafts.value.map((sheet) => (
            <DraftCard key={sheet.key} sheet={sheet} />
          ))}
          {incidents.value.map((incident) => (
            <Card key={incident.id} incident={incident} />
          ))}
        </ul>
      )}
    </section>
  );
}

const linkTo = (id: string) => ({ href: `#/dispatch/${id}`, "aria-current": id === shownId.value });

function DraftCard({ sheet }: { sheet: Sheet }) {
  const { code, summary, address } = sheet.facts.value;
  const known = handbook.data.value?.codes.find((each) => each.code === code);
  return (
    <li>
      <a class="draft" {...linkTo(sheet.id.value)}>
        <strong>{summary || (known ? labelOf(known) : t("newCall"))}</strong>
        <span>{address}</span>
        <Tag tone="warning">{t("unsaved")}</Tag>
      </a>
    </li>
  );
}

function Card({ incident }: { incident: Brief }) {
  const { id, priority, units } = incident;
  return (
    <li>
      <a class={`priority-${priority}`} {...linkTo(id)}>
        <strong>{titleOf(incident)}</strong>
        <span>{incident.address}</span>
        <span class="spread">
          <IncidentTag state={incident.state} />
          <small>
            <span class="priority">{t(`priority.${priority}`)}</span> ·{" "}
            <Age since={incident.received_at} />
          </small>
        </span>
        {units.map((unit) => (
          <UnitLine key={unit.unit_id} unit={unit} />
        ))}
        {incident.alike_ids.length > 0 && <Tag tone="warning">{t("alike")}</Tag>}
        {heldSheet(id)?.hasUnsaved && <Tag tone="warning">{t("unsaved")}</Tag>}
      </a>
    </li>
  );
}

function UnitLine({ unit }: { unit: Brief["units"][number] }) {
  const { callsign, unit_state, is_pre_alert } = unit;
  if (unit_state === "refused" || isSilent(unit)) {
    const what = t(isSilent(unit) ? "unit.silent" : "unitState.refused");
    return <strong class="tag loud">{`${callsign}: ${what}`}</strong>;
  }
  return (
    <small>{`${callsign}: ${t(is_pre_alert ? "preAlert" : `unitState.${unit_state}`)}`}</small>
  );
}
