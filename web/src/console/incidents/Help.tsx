import { api, items, unwrap } from "@shared/api/client";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { changed } from "@shared/live/changes";
import { useResource } from "@shared/live/resource";
import { clockTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice, Tag, type Tone } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { IncidentTag } from "../dispatch/parts";
import { Opener } from "../ui/Opener";
import { type AskedHelp, type Incident, isOpen } from "./model";
import { helperOption, Picker, picked, UnitStates } from "./parts";
import { t } from "./text";

const TONES: Record<AskedHelp["state"], Tone> = {
  asked: "warning",
  accepted: "good",
  refused: "danger",
  withdrawn: "plain",
};

export function Help({ incident }: { incident: Incident }) {
  const { run, failure } = useAction("incidents");
  const { help, partners } = incident;
  const leader = partners.find((each) => each.leads);
  const withdraw = ({ id }: AskedHelp) =>
    run(() =>
      unwrap(
        api.DELETE("/v1/incidents/{incident_id}/help/{request_id}", {
          params: { path: { incident_id: incident.id, request_id: id } },
        }),
      ),
    );
  return (
    <section class="stack tight" aria-label={t("help")}>
      <div class="spread">
        <h3>{t("help")}</h3>
        {isOpen(incident) && !leader && (
          <Opener label={t("help.ask")}>
            {(close) => <HelpForm incident={incident} close={close} />}
          </Opener>
        )}
      </div>
      {failure}
      {help.length + partners.length === 0 && <p class="muted">{t("help.none")}</p>}
      <ul class="entries" aria-label={t("help.requests")}>
        {help.map((asked) => (
          <li key={asked.id}>
            <div class="spread">
              <strong>{asked.organisation_name}</strong>
              <Tag tone={TONES[asked.state]}>{t(`help.${asked.state}`)}</Tag>
            </div>
            <div class="spread">
              <p class="prose">
                {asked.message} <small class="muted">{clockTime(asked.asked_at)}</small>
              </p>
              {asked.state === "asked" && (
                <button
                  type="button"
                  class="small"
                  aria-label={`${t("withdraw")}: ${asked.organisation_name}`}
                  onClick={() => withdraw(asked)}
                >
                  {t("withdraw")}
                </button>
              )}
            </div>
            {asked.reply && <p class="quoted prose">{asked.reply}</p>}
          </li>
        ))}
      </ul>
      {partners.length > 0 && <p class="muted">{t("help.partners")}</p>}
      <ul class="entries" aria-label={t("help.partners")}>
        {partners.map(({ organisation, leads, state, units }, index) => (
          <li key={index}>
            <div class="spread">
              <strong>{organisation}</strong>
              <IncidentTag state={state} />
            </div>
            {leads && <p class="muted">{t("help.leads")}</p>}
            <UnitStates units={units} />
            {units.length === 0 && <p class="muted">{t("units.noneOut")}</p>}
          </li>
        ))}
      </ul>
    </section>
  );
}

function HelpForm({ incident, close }: { incident: Incident; close: () => void }) {
  const path = { incident_id: incident.id };
  const helpers = useResource(
    () => items(api.GET("/v1/incidents/{incident_id}/helpers", { params: { path } })),
    [],
    incident.id,
  );
  const askedIds = incident.help
    .filter(({ state }) => state === "asked" || state === "accepted")
    .map((each) => each.organisation_id);
  const askable = helpers.data.value?.filter(({ id }) => !askedIds.includes(id));
  const ask: Submit = async (values, header) => {
    const organisation_id = picked(values, "organisation_id");
    await unwrap(
      api.POST("/v1/incidents/{incident_id}/help", {
        params: { path, header },
        body: { organisation_id, message: values.text("message") },
      }),
    );
    changed("incidents");
    close();
  };
  if (askable?.length === 0) return <Notice>{t("help.nobody")}</Notice>;
  return (
    <Form submit={t("help.send")} onSubmit={ask} onCancel={close}>
      <TextField name="message" label={t("help.message")} hint={t("help.theySee")} required />
      <Loaded resource={helpers}>
        {() => (
          <Picker
            name="organisation_id"
            label={t("help.whom")}
            options={askable?.map(helperOption) ?? []}
          />
        )}
      </Loaded>
    </Form>
  );
}
