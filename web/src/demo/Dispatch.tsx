import { Latest } from "./Phones";
import { CHIEF_SLOT, type Neighbour, slotOfChief } from "./wall";

export function ConsoleLink({
  slot,
  page,
  children,
}: {
  slot: string;
  page: string;
  children: string;
}) {
  return (
    <a href={`/console/?slot=${slot}#/${page}`} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function Dispatch({ neighbours }: { neighbours: Neighbour[] }) {
  return (
    <section class="card stack tight" aria-label="Dispatch">
      <h2>Take a call yourself</h2>
      <p>
        At{" "}
        <ConsoleLink slot={CHIEF_SLOT} page="dispatch">
          the dispatch desk
        </ConsoleLink>
        , choose code <strong>10-0-2</strong> at <strong>Kellatorni 7</strong>. The nearer ladder is
        passed over, since its driver is off duty. Pre-alert or dispatch, and these phones ring.{" "}
        <ConsoleLink slot={CHIEF_SLOT} page="handbook">
          The handbook
        </ConsoleLink>{" "}
        holds the codes and tones.
      </p>
      <p>Then ask a neighbour for help, and answer as its chief:</p>
      <ul class="stack tight">
        {neighbours.map((each) => (
          <li key={each.service}>
            <ConsoleLink slot={slotOfChief(each)} page="dispatch">
              {each.name}
            </ConsoleLink>{" "}
            {each.takes_demands_directly && (
              <small class="muted">also gets citizens' demands directly</small>
            )}
            {each.messages.length > 0 && <Latest kind="Push" messages={each.messages} />}
          </li>
        ))}
      </ul>
    </section>
  );
}
