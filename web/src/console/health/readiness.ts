import type { Provider, Status } from "@shared/api/types";
import { t } from "../text";

/** Empty if there are none. */
const namesOf = (providers: Provider[]) =>
  providers.map(({ name }) => t(`provider.${name}`)).join(", ");

export const providersThatAre = (wanted: Provider["readiness"], { providers }: Status) =>
  namesOf(providers.filter(({ readiness }) => readiness === wanted));

export const failingProviders = ({ providers, extra_providers }: Status) =>
  namesOf([...providers, ...extra_providers].filter(({ failure }) => failure));

export const canSendNothing = ({ providers }: Status) =>
  providers.every(({ readiness }) => readiness === "not_set_up");

export const hasNoWorkingProvider = ({ providers }: Status) =>
  providers.every(({ readiness, failure }) => readiness === "not_set_up" || failure);
