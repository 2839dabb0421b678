import type { Readiness, Status } from "@shared/api/types";
import { t } from "../text";

/** Empty if there are none. */
export const providersThatAre = (wanted: Readiness, { providers }: Status) =>
  providers
    .filter(({ readiness }) => readiness === wanted)
    .map(({ name }) => t(`provider.${name}`))
    .join(", ");

export const canSendNothing = ({ providers }: Status) =>
  providers.every(({ readiness }) => readiness === "not_set_up");
