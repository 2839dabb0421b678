import { coordinates } from "@shared/map/geometry";
import type { DemandInFull } from "../model";
import { t } from "../text";
import { joined, languageName, needsInWords, waysInWords } from "../words";
import { Facts } from "./Facts";

const stressed = (text: string) => text && <strong>{text}</strong>;

export function Caller({ full: { demand, profile } }: { full: DemandInFull }) {
  const { contacts = [], addresses = [] } = profile;
  const places = addresses.map(({ label, words, point }) =>
    joined([label, words || (point && coordinates(point))]),
  );
  return (
    <section class="stack tight">
      <h3>{t("caller")}</h3>
      <Facts
        facts={[
          [t("name"), demand.name],
          [t("caller.phone"), demand.phone ?? (profile.phone || t("caller.noPhone"))],
          [t("forWhom"), demand.entrance !== "sms" && t(`forWhom.${demand.for_whom}`)],
          [t("caller.needs"), stressed(needsInWords(demand.needs))],
          [t("caller.ways"), stressed(waysInWords(demand.ways))],
          [t("language"), demand.language && languageName(demand.language)],
          [t("raise.notes"), profile.notes],
          [
            t("caller.contacts"),
            contacts.map(({ name, phone }) => joined([name, phone])).join("\n"),
          ],
          [t("caller.addresses"), places.join("\n")],
        ]}
      />
    </section>
  );
}
