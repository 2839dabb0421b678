import { Choice, type Place, Switch, Text } from "@shared/forms/editing";
import { Notice } from "@shared/ui/Notice";
import type { Draft } from "./model";
import type { Sectors } from "./own";
import { t } from "./text";

const SERVICES = ["fire", "police", "ambulance", "civil_protection"] as const;

/** What kind of organisation this is, and what may reach its desk from outside. */
export function Reach({ book, sectors }: { book: Place<Draft>; sectors?: Sectors }) {
  return (
    <section class="card stack narrow">
      <Choice
        at={book.at("service")}
        label={t("field.service")}
        hint={t("service.hint")}
        options={SERVICES.map((value) => ({ value, label: t(`service.${value}`) }))}
      />
      <Switch
        at={book.at("takes_demands_directly")}
        label={t("field.takes_demands_directly")}
        hint={t("takes_demands_directly.hint")}
      />
      {book.value.takes_demands_directly && sectors?.names.length === 0 && (
        <Notice tone="warning">
          <span>{t("noBoundaries")}</span>
          <a href="#/import/jurisdictions">{t("noBoundaries.import")}</a>
        </Notice>
      )}
      <Switch
        at={book.at("takes_help_requests")}
        label={t("field.takes_help_requests")}
        hint={t("takes_help_requests.hint")}
      />
      <Text
        at={book.at("alike_metres")}
        label={t("field.alike_metres")}
        hint={t("alike_metres.hint")}
        inputMode="numeric"
      />
    </section>
  );
}
