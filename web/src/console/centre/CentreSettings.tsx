import { api, items, unwrap } from "@shared/api/client";
import { Form } from "@shared/forms/Form";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { Copyable } from "../ui/Copyable";
import { Opener } from "../ui/Opener";
import { HelpAddress } from "./fields";
import { Queues } from "./Queues";
import { SettingsForm } from "./SettingsForm";
import { fetchCentre } from "./settings";
import { t } from "./text";

async function fetchAll() {
  const [centre, centres, members] = await Promise.all([
    fetchCentre(),
    items(api.GET("/v1/centres")),
    items(api.GET("/v1/members")),
  ]);
  return { ...centre, members, pools: centres.filter((each) => each.interprets) };
}

export function CentreSettings() {
  return (
    <Loaded resource={useResource(fetchAll, ["roster"])}>
      {({ settings, has_key, members, pools }) => (
        <div class="centre-settings">
          <SettingsForm settings={settings} pools={pools} />
          <div class="stack">
            <Queues queues={settings.queues} members={members} />
            {settings.takes_demands && (
              <section class="card stack tight">
                <h2>{t("entrance.app")}</h2>
                <p class="muted">{t("start.help.why")}</p>
                <HelpAddress />
              </section>
            )}
            <section class="card stack tight">
              <h2>{t("system")}</h2>
              <p class="muted">{t("system.about")}</p>
              <div class="spread">
                <span>{t(has_key ? "system.hasKey" : "system.noKey")}</span>
                <Opener label={t("system.key")}>{() => <SystemKey hasKey={has_key} />}</Opener>
              </div>
            </section>
          </div>
        </div>
      )}
    </Loaded>
  );
}

function SystemKey({ hasKey }: { hasKey: boolean }) {
  const [secret, setSecret] = useState<string>();
  const issue = async () => setSecret((await unwrap(api.POST("/v1/centre/key"))).secret);
  if (!secret) {
    return (
      <Form submit={t("connect.api.make")} isDangerous={hasKey} onSubmit={issue}>
        <p>{t(hasKey ? "system.replaces" : "system.about")}</p>
      </Form>
    );
  }
  return (
    <>
      <Notice tone="warning">{t("connect.shownOnce")}</Notice>
      <Copyable label={t("connect.api.secret")} text={secret} />
      <Copyable label={t("connect.apiAddress")} text={`${location.origin}/v1/system/`} />
    </>
  );
}
