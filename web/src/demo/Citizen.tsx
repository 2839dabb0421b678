import { AGENT_SLOT, CITIZEN_SLOT, type EmergencyCentre } from "./wall";

export function Citizen({ centre }: { centre: EmergencyCentre }) {
  return (
    <section class="card stack tight">
      <h2>Ask for help without phoning</h2>
      <p>
        Open{" "}
        <a href={`/console/?slot=${AGENT_SLOT}#/desk`} target="_blank" rel="noreferrer">
          the agent's desk
        </a>{" "}
        and make {centre.agent.name} available. Then ask for help in{" "}
        <a href={`/help/?slot=${CITIZEN_SLOT}`} target="_blank" rel="noreferrer">
          the citizen's app
        </a>
        .
      </p>
      <p>
        {centre.name} answers only for an invented area, so your own position is outside it. Set a
        pin inside the outline, or give the place in words and choose that centre.
      </p>
    </section>
  );
}
