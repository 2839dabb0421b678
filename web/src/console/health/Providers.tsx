import type { Status } from "@shared/api/types";
import { t } from "../text";
import { Fact, Facts, Section } from "./parts";

export function Providers({ providers }: Pick<Status, "providers">) {
  return (
    <Section title={t("health.providers")}>
      <Facts>
        {providers.map(({ name, readiness }) => (
          <Fact
            key={name}
            name={`${t(`provider.${name}`)} · ${t(name === "fcm" ? "channel.push" : "channel.sms")}`}
            value={t(`readiness.${readiness}`)}
            tone={readiness === "set_up" ? "good" : "warning"}
            advice={readiness === "set_up" ? undefined : t(`readiness.${readiness}.advice`)}
          />
        ))}
      </Facts>
      <p class="muted">{t("health.providers.about")}</p>
    </Section>
  );
}
