/**
 * This phone's position. It is shared as its member's while they choose to and the callout lasts,
 * or as a vehicle's while they drive it, and never as both.
 */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { fetchCallout } from "@shared/api/callouts";
import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Callout } from "@shared/api/types";
import { atIncident } from "@shared/incident/model";
import { together } from "@shared/live/changes";
import { knownMe } from "@shared/session";
import { stored } from "@shared/storage";
import { openListing } from "../alarm/board";
import { outbox } from "../alarm/outbox";
import { amendUnit, atUnit, myUnits, type OwnUnit } from "../vehicles/units";
import { keepSending, type Receiver, type SendingState } from "./sending";

interface Sharing {
  calloutId: string;
  incidentId: string;
  isInVehicle: boolean;
}

interface Driving {
  unitId: string;
  callsign: string;
  /** Until the server has heard of it. Asking again later would take it back from the next driver. */
  isClaiming: boolean;
}

/** Stored, since a phone reloads the page when it comes back from the navigation app. */
export const sharing = stored<Sharing | null>("sharing", null);
export const driving = stored<Driving | null>("driving", null);
export const sharingState = signal<SendingState>("locating");
/** The callsign of a vehicle whose sharing ended without its driver stopping it. */
export const lostVehicle = signal<string | undefined>(undefined);

const sharedIncidentId = computed(() => sharing.value?.incidentId);
const drivenUnitId = computed(() => driving.value?.unitId);

/** Declining counts from the press, even while it cannot be sent. */
export const mayShare = ({ id, me, is_test }: Callout) =>
  !is_test && me.answer === "accepted" && outbox.value[id]?.choice !== "declined";

function start(own: Sharing | null, vehicle: Driving | null): void {
  batch(() => {
    sharingState.value = "locating";
    lostVehicle.value = undefined;
    sharing.value = own;
    driving.value = vehicle;
  });
}

export function startSharing({ id, incident_id }: Callout): void {
  start({ calloutId: id, incidentId: incident_id, isInVehicle: false }, null);
}

export function startDriving({ id, callsign }: OwnUnit): void {
  start(null, { unitId: id, callsign, isClaiming: true });
}

export function stopSharing(): void {
  sharing.value = driving.value = null;
}

function loseVehicle(): void {
  lostVehicle.value = driving.peek()?.callsign;
  sharingState.value = "locating";
  stopSharing();
}

function followMerge({ id, incident_id }: Callout): void {
  const own = sharing.peek();
  if (own?.calloutId !== id || own.incidentId === incident_id) return;
  sharing.value = { ...own, incidentId: incident_id };
}

export function watchSharing(): () => void {
  return together(
    effect(() => {
      const [open, id] = [openListing.data.value, sharing.value?.calloutId];
      if (!open || !id) return;
      const callout = open.find((each) => each.id === id && mayShare(each));
      if (callout) followMerge(callout);
      else stopSharing();
    }),
    effect(() => {
      const [units, vehicle] = [myUnits.data.value, driving.value];
      if (!units || !vehicle || vehicle.isClaiming) return;
      const driverId = units.find(({ id }) => id === vehicle.unitId)?.driver_id;
      if (driverId !== knownMe.peek()?.member.id) loseVehicle();
    }),
    effect(() => {
      const [incidentId, unitId] = [sharedIncidentId.value, drivenUnitId.value];
      const receiver = unitId ? asVehicle(unitId) : incidentId && asMember(incidentId);
      return receiver ? untracked(() => keepSending(receiver)) : undefined;
    }),
    stopSharing,
  );
}

function asMember(incidentId: string): Receiver {
  const [path, at] = ["/v1/incidents/{incident_id}/position", atIncident(incidentId)] as const;
  return {
    id: incidentId,
    async send(fix) {
      const own = sharing.peek();
      try {
        await unwrap(api.PUT(path, { ...at, body: { ...fix, is_in_vehicle: own?.isInVehicle } }));
      } catch (error) {
        // The refusal may be the first that this phone hears of a merge.
        const isRefused = !Problem.from(error).isWorthRetrying;
        if (own && isRefused) followMerge(await fetchCallout(own.calloutId));
        throw error;
      }
    },
    withdraw: () => unwrap(api.DELETE(path, at)),
    show(state) {
      sharingState.value = state;
      if (state === "denied" || state === "refused") stopSharing();
    },
  };
}

/** A driver without a position is still the driver, so a refused GPS ends nothing. */
function asVehicle(unitId: string): Receiver {
  const at = atUnit(unitId);
  return {
    id: unitId,
    async prepare() {
      const vehicle = driving.peek();
      if (!vehicle?.isClaiming) return;
      await unwrap(api.PUT("/v1/units/{unit_id}/driver", at));
      if (driving.peek() !== vehicle) return;
      const member = knownMe.peek()?.member;
      amendUnit(unitId, { driver_id: member?.id, driver_name: member?.name });
      driving.value = { ...vehicle, isClaiming: false };
    },
    send: (body) => unwrap(api.PUT("/v1/units/{unit_id}/position", { ...at, body })),
    withdraw: () => unwrap(api.DELETE("/v1/units/{unit_id}/driver", at)),
    show(state) {
      if (state === "refused") loseVehicle();
      else sharingState.value = state;
    },
  };
}
