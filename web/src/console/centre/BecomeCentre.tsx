import { Problem } from "@shared/api/problem";
import { Form, type Submit } from "@shared/forms/Form";
import { go } from "@shared/route";
import { desk } from "../desk/state";
import { Opener } from "../ui/Opener";
import { WorkFields, workIn } from "./fields";
import { changeSettings } from "./settings";
import { t } from "./text";

const become: Submit = async (values) => {
  const work = workIn(values);
  if (!work.takes_demands && !work.interprets)
    throw Problem.ofField("takes_demands", t("become.needsOne"));
  await changeSettings(() => work);
  desk.amend((view) => ({ ...view, is_centre: true }));
  go("/desk");
};

/** All that a brigade ever sees of queues and demands. */
export function BecomeCentre() {
  return (
    <div class="row">
      <span class="muted">{t("become.question")}</span>
      <Opener label={t("become")} look="link">
        {(close) => (
          <Form submit={t("become.submit")} onSubmit={become} onCancel={close}>
            <p>{t("become.about")}</p>
            <WorkFields initial={{ takes_demands: true, interprets: false }} />
          </Form>
        )}
      </Opener>
    </div>
  );
}
