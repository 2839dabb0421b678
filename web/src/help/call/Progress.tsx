import type { ComponentChildren } from "preact";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { Heading } from "../ui/Screen";

const STEPS = ["calling", "queued", "answered", "ended"] as const;

interface Props {
  step: (typeof STEPS)[number] | "back";
  children: ComponentChildren;
}

/** Each step has its own words, sign and colour, and flashes once as it begins. */
export function Progress({ step, children }: Props) {
  const stage = step === "back" ? "answered" : step;
  return (
    <div key={step} class={`progress ${stage}`}>
      <Icon name={step === "back" ? "calling" : step} />
      <Heading>{t(`call.${step}`)}</Heading>
      {children}
      <div class="steps" aria-hidden="true">
        {STEPS.map((each, index) => (
          <span key={each} class={index <= STEPS.indexOf(stage) ? "reached" : ""} />
        ))}
      </div>
    </div>
  );
}
