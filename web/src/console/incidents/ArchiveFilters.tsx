import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { PlaceSearch } from "@shared/search/PlaceSearch";
import { language } from "@shared/text/language";
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { type Filters, filters, NO_FILTERS, narrow } from "./filters";
import { ENDED_STATES, OPEN_STATES } from "./model";
import { t } from "./text";

const RADII_METRES = [100, 500, 1000, 5000, 20_000];

const lengthOf = (metres: number) =>
  metres < 1000 ? `${metres} m` : `${(metres / 1000).toLocaleString(language.value)} km`;

function Labelled(props: { label: string; children: (id: string) => ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.children(id)}
    </div>
  );
}

export function ArchiveFilters() {
  const given = filters.value;
  const handbook = useResource(() => unwrap(api.GET("/v1/handbook")), ["handbook"]);
  const bound = (name: "words" | "code" | "from" | "to") => ({
    value: given[name],
    onInput: (event: { currentTarget: { value: string } }) =>
      narrow({ [name]: event.currentTarget.value }),
  });
  return (
    <search class="card archive-filters">
      <Labelled label={t("archive.words")}>
        {(id) => <input id={id} type="search" maxLength={200} {...bound("words")} />}
      </Labelled>
      <Labelled label={t("archive.code")}>
        {(id) => (
          <>
            <input id={id} type="search" maxLength={200} list={`${id}-codes`} {...bound("code")} />
            <datalist id={`${id}-codes`}>
              {handbook.data.value?.codes.map(({ code, name }) => (
                <option key={code} value={code}>
                  {name}
                </option>
              ))}
            </datalist>
          </>
        )}
      </Labelled>
      <Labelled label={t("archive.from")}>
        {(id) => <input id={id} type="date" max="2999-12-31" {...bound("from")} />}
      </Labelled>
      <Labelled label={t("archive.to")}>
        {(id) => <input id={id} type="date" max="2999-12-31" {...bound("to")} />}
      </Labelled>
      <PlaceSearch
        label={t("archive.place")}
        value={given.place}
        onInput={(place) => narrow({ place, near: null })}
        onPick={({ label, latitude, longitude }) =>
          narrow({ place: label, near: { latitude, longitude } })
        }
      />
      <Labelled label={t("archive.radius")}>
        {(id) => (
          <select
            id={id}
            value={given.metres}
            onChange={(event) => narrow({ metres: Number(event.currentTarget.value) })}
          >
            {RADII_METRES.map((metres) => (
              <option key={metres} value={metres}>
                {lengthOf(metres)}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <Labelled label={t("archive.state")}>
        {(id) => (
          <select
            id={id}
            value={given.state}
            onChange={(event) => narrow({ state: event.currentTarget.value as Filters["state"] })}
          >
            <option value="">{t("archive.any")}</option>
            <option value="open">{t("archive.open")}</option>
            <option value="ended">{t("archive.ended")}</option>
            {[...OPEN_STATES, ...ENDED_STATES].map((state) => (
              <option key={state} value={state}>
                {t(`incidentState.${state}`)}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <button type="button" onClick={() => narrow(NO_FILTERS)}>
        {t("archive.clear")}
      </button>
    </search>
  );
}
