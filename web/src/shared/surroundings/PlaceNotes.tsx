import { isOpen } from "../api/callouts";
import { api, items } from "../api/client";
import type { Callout, Position } from "../api/types";
import { useResource } from "../live/resource";
import { coordinates } from "../map/geometry";
import { COMMANDERS, hasRole } from "../session";
import { wayTo } from "./model";
import { MapSymbol, NOTE_LOOKS } from "./symbols";
import { t } from "./text";

export interface Where {
  position: Position;
  /** A responder is shown notes only through a callout that they are called to. */
  calloutId?: string;
}

async function fetchNotes({ position: { latitude, longitude }, calloutId }: Where) {
  if (hasRole(COMMANDERS)) {
    return items(api.GET("/v1/place-notes", { params: { query: { latitude, longitude } } }));
  }
  if (!calloutId) return [];
  const at = { params: { path: { callout_id: calloutId } } };
  return items(api.GET("/v1/callouts/{callout_id}/place-notes", at));
}

export function CalloutNotes({ callout }: { callout: Callout }) {
  const { position } = callout.details;
  const { answer } = callout.me;
  const isCalled = isOpen(callout) && answer !== null && answer !== "declined";
  return (
    position && <PlaceNotes position={position} calloutId={isCalled ? callout.id : undefined} />
  );
}

/** Takes no room where there are none, and says so if it cannot tell. */
export function PlaceNotes(where: Where) {
  const key = `${coordinates(where.position)} ${where.calloutId}`;
  const { data, problem } = useResource(() => fetchNotes(where), ["roster"], key);
  if (!data.value) return problem.value ? <p class="notice warning">{t("notes.failed")}</p> : null;
  if (!data.value.length) return null;
  return (
    <ul class="place-notes" aria-label={t("notes")}>
      {data.value.map(({ id, kind, text, position }) => (
        <li key={id} class={kind}>
          <p class="spread">
            <strong>
              <MapSymbol look={NOTE_LOOKS[kind]} /> {t(`note.${kind}`)}
            </strong>
            <span>{wayTo(where.position, position)}</span>
          </p>
          <p class="prose">{text}</p>
        </li>
      ))}
    </ul>
  );
}
