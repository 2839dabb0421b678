import type { Provider } from "@shared/api/types";
import { t } from "../text";
import { Fact, Facts, Section } from "./parts";

function standingOf({ readiness, failure }: Provider) {
  if (failure) {
    const advice = t("health.providerFailing.advice", { failure: t(`failure.${failure}`) });
    return { tone: "danger", value: t("health.providerFailing"), advice } as const;
  }
  const value = t(`readiness.${readiness}`);
  if (readiness === "set_up") return { tone: "good", value } as const;
  return { tone: "warning", value, advice: t(`readiness.${readiness}.advice`) } as const;
}

const CHANNELS = { fcm: "push", twilio: "sms", sns: "sms", smtp: "email" } as const;

const titleOf = ({ name }: Provider) =>
  name === "telegram"
    ? t("provider.telegram")
    : `${t(`provider.${name}`)} · ${t(`channel.${CHANNELS[name]}`)}`;

export function Providers({ providers }: { providers: Provider[] }) {
  return (
    <Section title={t("health.providers")}>
      <Facts>
        {providers.map((provider) => (
          <Fact key={provider.name} name={titleOf(provider)} {...standingOf(provider)} />
        ))}
      </Facts>
      <p class="muted">{t("health.providers.about")}</p>
    </Section>
  );
}
