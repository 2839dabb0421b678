import { Tick } from "@shared/forms/choices";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { Copyable } from "../ui/Copyable";
import type { Amount } from "./settings";
import { t } from "./text";

export function AmountField({ name, initial }: { name: Amount; initial: number }) {
  return (
    <TextField
      name={name}
      label={t(name)}
      hint={t.orElse(`${name}.hint`, "")}
      initial={initial}
      inputMode="numeric"
      required
    />
  );
}

interface Work {
  takes_demands: boolean;
  interprets: boolean;
}

export const workIn = (values: Values): Work => ({
  takes_demands: values.isTicked("takes_demands"),
  interprets: values.isTicked("interprets"),
});

export function WorkFields({ initial }: { initial: Work }) {
  return (
    <>
      {(["takes_demands", "interprets"] as const).map((name) => (
        <Tick
          key={name}
          name={name}
          label={t(name)}
          hint={t(`${name}.hint`)}
          initial={initial[name]}
        />
      ))}
    </>
  );
}

export const HelpAddress = () => (
  <Copyable label={t("helpAddress")} text={`${location.origin}/help/`} />
);
