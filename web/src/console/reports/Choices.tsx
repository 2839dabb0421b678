import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import type { ComponentChildren } from "preact";
import { useEffect, useId } from "preact/hooks";
import { useRoster } from "../data";
import { type Choice, choice, choose, daysOf, PERIODS, WITH_SHARED } from "./choice";
import type { Sharing } from "./model";
import { t } from "./text";

export function Field(props: { label: string; children: (id: string) => ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.children(id)}
    </div>
  );
}

export function Choices({ sharers }: { sharers?: Sharing["sharers"] }) {
  const given = choice.value;
  const stations = useRoster("stations").data.value?.stations;
  const handbook = useResource(() => unwrap(api.GET("/v1/handbook")), ["handbook"]);
  const shared = sharers?.length ? [WITH_SHARED, ...sharers.map(({ id }) => id)] : [];
  const isOwn = !given.scope || stations?.some(({ id }) => id === given.scope);
  const isGone = stations && sharers && !isOwn && !shared.includes(given.scope);
  useEffect(() => (isGone ? choose({ scope: "" }) : undefined), [isGone]);

  return (
    <search class="card report-choices">
      <Field label={t("period")}>
        {(id) => (
          <select
            id={id}
            value={given.period}
            onChange={(event) => choose({ period: event.currentTarget.value as Choice["period"] })}
          >
            {PERIODS.map((period) => (
              <option key={period} value={period}>
                {t(`period.${period}`)}
              </option>
            ))}
          </select>
        )}
      </Field>
      {(["from", "to"] as const).map((end) => (
        <Field key={end} label={t(`period.${end}`)}>
          {(id) => (
            <input
              id={id}
              type="date"
              max="2999-12-31"
              value={daysOf(given)[end]}
              onInput={(event) => choose({ period: "other", [end]: event.currentTarget.value })}
            />
          )}
        </Field>
      ))}
      <Field label={t("scope")}>
        {(id) => (
          <select
            id={id}
            value={given.scope}
            onChange={({ currentTarget: { value } }) =>
              choose({ scope: value, code: shared.includes(value) ? "" : given.code })
            }
          >
            <option value="">{t("scope.own")}</option>
            {shared.length > 0 && <option value={WITH_SHARED}>{t("scope.all")}</option>}
            {[...(stations ?? []), ...(sharers ?? [])].map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
      </Field>
      <Field label={t("code")}>
        {(id) => (
          <select
            id={id}
            value={given.code}
            disabled={shared.includes(given.scope)}
            onChange={(event) => choose({ code: event.currentTarget.value })}
          >
            <option value="">{t("code.any")}</option>
            {handbook.data.value?.codes.map(({ code, name }) => (
              <option key={code} value={code}>
                {code} {name}
              </option>
            ))}
          </select>
        )}
      </Field>
    </search>
  );
}
