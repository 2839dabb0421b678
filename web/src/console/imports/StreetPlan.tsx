import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { useResource } from "@shared/live/resource";
import { streetsChanged } from "@shared/map/streets";
import { hasRole, MANAGERS } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import * as L from "leaflet";
import { RemoveButton } from "../ui/Opener";
import { figure, t } from "./text";

type Plan = components["schemas"]["StreetPlanOut"];

interface Props {
  /** Frames the streets on the page's map. */
  onShow: (extent: L.LatLngBounds) => void;
}

/** Which streets are imported, for the map's page. */
export function StreetPlan({ onShow }: Props) {
  const streets = useResource(() => unwrap(api.GET("/v1/streets")), ["roster"]);
  return (
    <section class="card stack tight">
      <div class="spread">
        <h2>{t("kind.streets")}</h2>
        {hasRole(MANAGERS) && <a href="#/import/streets">{t("streets.import")}</a>}
      </div>
      <Loaded resource={streets}>
        {({ plan }) =>
          plan ? (
            <Imported plan={plan as Plan} onShow={onShow} />
          ) : (
            <p class="muted">{t("streets.none")}</p>
          )
        }
      </Loaded>
    </section>
  );
}

function Imported({ plan, onShow }: Props & { plan: Plan }) {
  const [west, south, east, north] = plan.bounds;
  const counts = Object.entries(plan.counts).map(([name, count]) => [name, figure(count)]);
  return (
    <>
      <strong>{plan.name}</strong>
      <p>{t("streets.counts", Object.fromEntries(counts))}</p>
      <small class="muted">
        {dateAndTime(plan.imported_at)} · {plan.imported_by}
      </small>
      <div class="row actions">
        <button
          type="button"
          class="small"
          aria-label={`${t("streets.show")}: ${plan.name}`}
          onClick={() => onShow(L.latLngBounds([south, west], [north, east]))}
        >
          {t("streets.show")}
        </button>
        {hasRole(MANAGERS) && (
          <RemoveButton
            name={plan.name}
            effect={t("streets.remove")}
            remove={() => unwrap(api.DELETE("/v1/streets")).then(streetsChanged)}
          />
        )}
      </div>
    </>
  );
}
