import { api, unwrap } from "@shared/api/client";
import { Radios } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { useResource } from "@shared/live/resource";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { status } from "../data";
import { Copyable } from "../ui/Copyable";
import { Opener } from "../ui/Opener";
import type { GapWarnings } from "./model";
import { t } from "./text";

const CHOICES: GapWarnings[] = ["where_planned", "always", "never"];

export function WarningSetting() {
  const settings = useResource(() => unwrap(api.GET("/v1/duty-settings")), ["roster"]);
  const options = CHOICES.map((value) => ({ value, label: t(`warnings.${value}`) }));
  const saving =
    (close: () => void): Submit =>
    async (values) => {
      const body = { gap_warnings: values.text("gap_warnings") as GapWarnings };
      await unwrap(api.PUT("/v1/duty-settings", { body }));
      close();
    };
  return (
    <section class="card stack tight">
      <h2>{t("warnings.title")}</h2>
      <p class="muted">{t("warnings.explained")}</p>
      <Loaded resource={settings}>
        {({ gap_warnings }) => (
          <div class="spread">
            <strong>{t(`warnings.${gap_warnings}`)}</strong>
            {hasRole(MANAGERS) && (
              <Opener label={t("warnings.change")} about={t("warnings.title")}>
                {(close) => (
                  <Form submit={t("warnings.save")} onSubmit={saving(close)} onCancel={close}>
                    <Radios
                      name="gap_warnings"
                      label={t("warnings.which")}
                      options={options}
                      initial={gap_warnings}
                    />
                  </Form>
                )}
              </Opener>
            )}
          </div>
        )}
      </Loaded>
    </section>
  );
}

export function ForAlarmCentres() {
  return (
    <section class="card stack tight">
      <h2>{t("api.title")}</h2>
      <p class="muted">
        {t("api.explained")} <a href="#/sources">{t("api.toSources")}</a>
      </p>
      <Loaded resource={status}>
        {({ alarm_api_url }) => (
          <Copyable label={t("api.address")} text={alarm_api_url.replace(/alarms$/, "readiness")} />
        )}
      </Loaded>
    </section>
  );
}
