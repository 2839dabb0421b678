import { useEffect } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { Problem } from "../api/problem";
import { Form } from "../forms/Form";
import { TextField } from "../forms/fields";
import type { Values } from "../forms/values";
import { useResource } from "../live/resource";
import { redirect } from "../route";
import { startSession } from "../session";
import { t } from "../text";
import { invitationLanguage } from "../text/language";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { Doorway } from "./Doorway";

const SHORTEST_PASSWORD = 10;

export function Join({ invitation }: { invitation: string }) {
  const invitee = useResource(
    () => unwrap(api.POST("/v1/invitations/preview", { body: { token: invitation } })),
    [],
  );
  const language = invitee.data.value?.language ?? null;
  useEffect(() => {
    invitationLanguage.value = language;
    return () => {
      invitationLanguage.value = null;
    };
  }, [language]);
  const passwordRule = t("join.passwordRule", { count: SHORTEST_PASSWORD });

  async function join(values: Values) {
    const body = {
      token: invitation,
      login: values.text("login"),
      password: values.text("password"),
    };
    if (body.password.length < SHORTEST_PASSWORD) throw Problem.ofField("password", passwordRule);
    startSession((await unwrap(api.POST("/v1/invitations/accept", { body }))).token);
    redirect("/");
  }

  if (invitee.problem.value?.isWorthRetrying === false) {
    return (
      <Doorway title={t("join.title")}>
        <Notice tone="warning">{t("join.expired")}</Notice>
        <a href="#/">{t("signIn")}</a>
      </Doorway>
    );
  }
  return (
    <Doorway title={t("join.title")}>
      <Loaded resource={invitee}>
        {({ name, login, organisation_name }) => (
          <Form submit={t("join.submit")} onSubmit={join}>
            <p>{t("join.welcome", { name, organisation: organisation_name })}</p>
            <TextField
              name="login"
              label={t("login")}
              initial={login}
              autocomplete="username"
              required
            />
            <TextField
              name="password"
              label={t("password")}
              hint={passwordRule}
              autocomplete="new-password"
              isSecret
              required
            />
          </Form>
        )}
      </Loaded>
    </Doorway>
  );
}
