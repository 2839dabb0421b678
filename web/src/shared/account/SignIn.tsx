import { api, unwrap, wasSignedOutByServer } from "../api/client";
import { Form } from "../forms/Form";
import { TextField } from "../forms/fields";
import type { Values } from "../forms/values";
import { startSession } from "../session";
import { t } from "../text";
import { Notice } from "../ui/Notice";
import { Doorway } from "./Doorway";

async function signIn(values: Values) {
  const body = { login: values.text("login"), password: values.text("password") };
  startSession((await unwrap(api.POST("/v1/session", { body }))).token);
}

export function SignIn() {
  return (
    <Doorway title={t("signIn")}>
      {wasSignedOutByServer.value && <Notice tone="danger">{t("sessionEnded")}</Notice>}
      <Form submit={t("signIn")} onSubmit={signIn}>
        <TextField name="login" label={t("login")} autocomplete="username" required />
        <TextField
          name="password"
          label={t("password")}
          autocomplete="current-password"
          isSecret
          required
        />
      </Form>
      <p class="muted">{t("forgotten")}</p>
    </Doorway>
  );
}
