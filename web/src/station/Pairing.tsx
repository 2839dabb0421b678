import { signal } from "@preact/signals";
import { Doorway } from "@shared/account/Doorway";
import { Problem } from "@shared/api/problem";
import { Form } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { redirect, route } from "@shared/route";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { pair } from "./board";
import { t } from "./text";

const linkProblem = signal<Problem | undefined>(undefined);

async function pairWith(code: string): Promise<void> {
  linkProblem.value = undefined;
  await pair(code).catch((error) => {
    throw Problem.from(error).status === 404
      ? new Problem(422, "wrong_code", t("pair.wrong"))
      : error;
  });
}

/** A kiosk may open its used link at every start, and then keeps the token that it has. */
export function pairByLink(): void {
  route.subscribe(([page, code]) => {
    if (page !== "pair" || !code) return;
    redirect("/");
    pairWith(code).catch((error) => {
      linkProblem.value = Problem.from(error);
    });
  });
}

export function Pairing() {
  return (
    <Doorway title={t("pair")}>
      {linkProblem.value && <Notice tone="danger">{explain(linkProblem.value)}</Notice>}
      <p>{t("pair.about")}</p>
      <Form submit={t("pair")} onSubmit={(values) => pairWith(values.text("code"))}>
        <TextField name="code" label={t("pair.code")} required />
      </Form>
    </Doorway>
  );
}
