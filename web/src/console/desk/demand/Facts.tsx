import { type ComponentChildren, Fragment } from "preact";

/** Those with nothing to say are left out. */
export function Facts({ facts }: { facts: [string, ComponentChildren][] }) {
  return (
    <dl class="demand-facts">
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd class="prose">{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
