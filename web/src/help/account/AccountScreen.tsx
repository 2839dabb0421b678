import { go } from "@shared/route";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Key, t } from "../text";
import { Button, Field } from "../ui/controls";
import { Guarded } from "../ui/Guarded";
import { Screen } from "../ui/Screen";
import { useAction } from "../ui/useAction";
import {
  changePassword,
  checkAccount,
  deleteAccount,
  isSignedIn,
  login,
  openAccount,
  signIn,
  signOut,
} from "./account";
import { Reports } from "./Reports";

interface FormProps {
  submit: Key;
  done?: Key;
  action(value: (name: string) => string): Promise<unknown>;
  children: ComponentChildren;
}

function Form({ submit, done, action, children }: FormProps) {
  const sending = useAction();
  const send = (form: HTMLFormElement) => {
    const values = new FormData(form);
    void sending.run(async () => {
      await action((name) => String(values.get(name)));
      form.reset();
    }, done);
  };
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        send(event.currentTarget);
      }}
    >
      {children}
      {sending.result}
      <button type="submit" class="button main">
        {t(submit)}
      </button>
    </form>
  );
}

const Password = ({ name, isNew }: { name: string; isNew?: boolean }) => (
  <Field
    label={isNew ? "password.new" : "password"}
    name={name}
    type="password"
    autocomplete={isNew ? "new-password" : "current-password"}
    minLength={isNew ? 8 : undefined}
    maxLength={256}
    required
  />
);

function Doorway() {
  const [isNew, setIsNew] = useState(false);
  const [title, other] = isNew
    ? (["account.open", "signIn"] as const)
    : (["signIn", "account.open"] as const);
  const enter = isNew ? openAccount : signIn;
  return (
    <Screen title={t(title)} back="/">
      <p>{t("account.why")}</p>
      {isNew && <p>{t("account.keeps")}</p>}
      <Form
        key={title}
        submit={title}
        action={(value) => enter({ login: value("login"), password: value("password") })}
      >
        <Field label="login" name="login" autocomplete="username" maxLength={254} required />
        <Password name="password" isNew={isNew} />
      </Form>
      <Button onClick={() => setIsNew(!isNew)}>{t(other)}</Button>
    </Screen>
  );
}

function OwnAccount() {
  const leaving = useAction();
  return (
    <Screen title={t("account")} back="/">
      <p>{t("account.of", { login: login.value })}</p>
      <h2>{t("reports")}</h2>
      <Reports />
      <Button icon="pencil" onClick={() => go("/profile")}>
        {t("account.edit")}
      </Button>
      <h2>{t("password.change")}</h2>
      <Form
        submit="password.change"
        done="saved"
        action={(value) =>
          changePassword({ current: value("current"), password: value("password") })
        }
      >
        <Password name="current" />
        <Password name="password" isNew />
      </Form>
      <Button onClick={() => leaving.run(signOut)}>{t("signOut")}</Button>
      {leaving.result}
      <Guarded label="account.delete" question="account.delete.sure" action={deleteAccount} />
    </Screen>
  );
}

export function AccountScreen() {
  useEffect(() => void checkAccount(), []);
  return isSignedIn.value ? <OwnAccount /> : <Doorway />;
}
