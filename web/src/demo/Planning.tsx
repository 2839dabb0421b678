import { ConsoleLink } from "./Dispatch";
import { CHIEF_SLOT, SCREEN_SLOT } from "./wall";

export function Planning() {
  return (
    <section class="card stack tight">
      <h2>Before and after the alarm</h2>
      <p>
        <ConsoleLink slot={CHIEF_SLOT} page="roster">
          The duty roster
        </ConsoleLink>{" "}
        shows that Saku has no driver in three days' time.
      </p>
      <p>
        <a href={`/station/?slot=${SCREEN_SLOT}`} target="_blank" rel="noreferrer">
          The station's screen
        </a>{" "}
        is already paired. It shows the alarm, the map and who is coming.
      </p>
      <p>
        <ConsoleLink slot={CHIEF_SLOT} page="reports">
          The reports
        </ConsoleLink>{" "}
        cover four months of invented callouts.
      </p>
    </section>
  );
}
