import { fetchCallout, fetchCalloutLog } from "@shared/api/callouts";
import { StateTag, summaryOf } from "@shared/callout/Details";
import { useResource } from "@shared/live/resource";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { Paged } from "@shared/ui/Paged";
import { CalloutView } from "./alarm/CalloutView";
import { t } from "./text";

export function PastCallouts() {
  return (
    <div class="screen stack">
      <h1>{t("pastCallouts")}</h1>
      <Paged
        fetchPage={(cursor) => fetchCalloutLog("mine", cursor)}
        subjects={["callout"]}
        empty={t("noCalloutsYet")}
      >
        {(callouts) =>
          callouts.map((callout) => (
            <a key={callout.id} class="card past" href={`#/past/${callout.id}`}>
              <span class="spread">
                <span class="muted">
                  {callout.is_test && <Tag>{t("test")}</Tag>} {callout.callsign} ·{" "}
                  {dateAndTime(callout.raised_at)}
                </span>
                <StateTag callout={callout} />
              </span>
              <strong>{summaryOf(callout)}</strong>
              {callout.details.address}
            </a>
          ))
        }
      </Paged>
    </div>
  );
}

export function PastCallout({ id }: { id: string }) {
  const callout = useResource(() => fetchCallout(id), ["callout"], id);
  return <Loaded resource={callout}>{(found) => <CalloutView callout={found} />}</Loaded>;
}
