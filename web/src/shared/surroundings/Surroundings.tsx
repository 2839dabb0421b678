import { NearestWater } from "./NearestWater";
import { PlaceNotes, type Where } from "./PlaceNotes";

/** What is known of the ground around an incident: notes, hazards first, and the nearest water. */
export function Surroundings({ position, calloutId }: Where) {
  return (
    <div class="stack tight">
      <PlaceNotes position={position} calloutId={calloutId} />
      <NearestWater position={position} />
    </div>
  );
}
