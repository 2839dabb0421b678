import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { Form } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { hasRole, MANAGERS } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { Opener, RemoveButton } from "../ui/Opener";
import { atSet, type BoundarySet, type Jurisdictions } from "./model";
import { figure, t } from "./text";

const MOST_COASTAL_METRES = 50_000;

interface Props {
  own: Jurisdictions;
  shown?: BoundarySet;
  onShow: (set: BoundarySet) => void;
}

export function BoundarySets({ own, shown, onShow }: Props) {
  const isManager = hasRole(MANAGERS);
  return (
    <section class="card stack tight">
      <div class="spread">
        <h2>{t("sets")}</h2>
        {isManager && <a href="#/import/jurisdictions">{t("sets.import")}</a>}
      </div>
      {own.sets.length === 0 && <p class="muted">{t("sets.none")}</p>}
      <ul class="boundary-sets">
        {own.sets.map((set) => (
          <li key={set.id}>
            <div class="spread">
              <strong>{set.name}</strong>
              {set === shown && <Tag>{t("sets.shown")}</Tag>}
            </div>
            <p>{t("sets.size", { count: figure(set.count), area: figure(set.area_km2) })}</p>
            <small class="muted">
              {dateAndTime(set.imported_at)} · {set.imported_by}
            </small>
            <div class="row actions">
              <ShowButton name={set.name} show={() => onShow(set)} />
              {isManager && (
                <RemoveButton
                  name={set.name}
                  effect={t("sets.remove")}
                  remove={() => unwrap(api.DELETE("/v1/jurisdictions/{set_id}", atSet(set)))}
                />
              )}
            </div>
          </li>
        ))}
      </ul>
      <div class="spread">
        <p>
          {t("coast")}: <strong>{figure(own.coastal_metres)} m</strong>
        </p>
        {isManager && (
          <Opener label={t("coast.change")} about={t("coast")}>
            {(close) => <CoastForm metres={own.coastal_metres} onDone={close} />}
          </Opener>
        )}
      </div>
    </section>
  );
}

export function ShowButton({ name, show }: { name: string; show: () => void }) {
  return (
    <button type="button" class="small" aria-label={`${t("show")}: ${name}`} onClick={show}>
      {t("show")}
    </button>
  );
}

function CoastForm({ metres, onDone }: { metres: number; onDone: () => void }) {
  async function save(values: Values) {
    // Digits only: "2,000" and "2.000" mean two thousand to some, and two to others.
    const text = values.text("coastal_metres").replace(/\s/g, "");
    if (!/^\d+$/.test(text) || Number(text) > MOST_COASTAL_METRES) {
      throw Problem.ofField("coastal_metres", t("coast.range", { limit: MOST_COASTAL_METRES }));
    }
    await unwrap(api.PUT("/v1/jurisdictions", { body: { coastal_metres: Number(text) } }));
    onDone();
  }
  return (
    <Form submit={t("coast.save")} onSubmit={save} onCancel={onDone}>
      <TextField
        name="coastal_metres"
        label={t("coast.metres")}
        hint={t("coast.hint")}
        initial={metres}
        inputMode="numeric"
        required
      />
    </Form>
  );
}
