import type { ComponentChildren } from "preact";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { Heading } from "../ui/Screen";

const STEPS = ["calling", "queued", "answered", "ended"] as const;

type Stage = (typeof STEPS)[number];

const LOOKS_LIKE = {
  back: "answered",
  direct: "queued",
  accepted: "answered",
  unhelped: "ended",
} as const;

const stageOf = (step: Props["step"]): Stage =>
  step in LOOKS_LIKE ? LOOKS_LIKE[step as keyof typeof LOOKS_LIKE] : (step as Stage);

interface Props {
  step: Stage | keyof typeof LOOKS_LIKE;
  children: ComponentChildren;
}

/** Each step has its own words, sign and colour, and flashes once as it begins. */
export function Progress({ step, children }: Props) {
  const stage = stageOf(step);
  return (
    <div key={step} class={`progress ${stage}`}>
      <Icon name={step === "back" ? "calling" : stage} />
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
