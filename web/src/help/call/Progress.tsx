import type { ComponentChildren } from "preact";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { Heading } from "../ui/Screen";

const STEPS = ["calling", "queued", "answered", "ended"] as const;

interface Props {
  step: (typeof STEPS)[number];
  children: ComponentChildren;
}

/** Each step has its own words, sign and colour, and flashes once as it begins. */
export function Progress({ step, children }: Props) {
  return (
    <div key={step} class={`progress ${step}`}>
      <Icon name={step} />
      <Heading>{t(`call.${step}`)}</Heading>
      {children}
      <div class="steps" aria-hidden="true">
        {STEPS.map((each, index) => (
          <span key={each} class={index <= STEPS.indexOf(step) ? "reached" : ""} />
        ))}
      </div>
    </div>
  );
}
