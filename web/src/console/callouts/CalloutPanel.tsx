import { fetchCallout } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { ConfirmButton, EndButtons } from "@shared/callout/Commands";
import { Details, summaryOf } from "@shared/callout/Details";
import { Strength, Troubles } from "@shared/callout/Strength";
import { Update } from "@shared/callout/Update";
import { Channel, UnreadButton } from "@shared/incident/Channel";
import { LivePlace } from "@shared/incident/LivePlace";
import { useResource } from "@shared/live/resource";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { byId, useRoster } from "../data";
import { CalloutHistory } from "../history/History";
import { t } from "../text";
import { CrewTable } from "./CrewTable";
import { CalloutTag, RungReached } from "./marks";

export function CalloutPanel({ id }: { id: string }) {
  const resource = useResource(() => fetchCallout(id), ["callout"], id);
  const stations = byId(useRoster("stations").data.value?.stations ?? []);
  return (
    <Loaded resource={resource}>
      {(callout) => (
        <article class="callout-panel">
          <div class="stack">
            <Troubles callout={callout} />
            <Overview callout={callout} />
            <CrewTable callout={callout} />
            <Channel key={callout.incident_id} callout={callout} heading="h3" />
          </div>
          <div class="stack">
            <LivePlace callout={callout} station={stations.get(callout.station_id)} />
            <section class="card stack tight">
              <h3>{t("history")}</h3>
              <CalloutHistory key={id} id={id} />
            </section>
          </div>
        </article>
      )}
    </Loaded>
  );
}

function Overview({ callout }: { callout: Callout }) {
  const { reference, address, place } = callout.details;
  const origin = [callout.callsign, dateAndTime(callout.raised_at), callout.raised_by, reference];
  return (
    <section class="card stack tight callout-overview">
      <Update callout={callout} />
      <p class="spread">
        <span class="muted">{origin.filter(Boolean).join(" · ")}</span>
        <span class="row">
          <RungReached callout={callout} />
          <CalloutTag callout={callout} />
        </span>
      </p>
      <h2>{summaryOf(callout)}</h2>
      {address && <p class="address">{address}</p>}
      {place && <p class="prose">{place}</p>}
      <Details callout={callout} />
      <Strength callout={callout} />
      {callout.state === "active" && !callout.is_test && (
        <p class="muted">
          {t("unit.confirmation")}: {t(`confirmation.${callout.confirmation}`)}
        </p>
      )}
      <div class="row">
        <ConfirmButton callout={callout} />
        <EndButtons callout={callout} />
        <UnreadButton incidentId={callout.incident_id} />
      </div>
    </section>
  );
}
