import { api, unwrap } from "@shared/api/client";
import { Checklist } from "@shared/forms/Checklist";
import { Tick } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextArea, TextField } from "@shared/forms/fields";
import { TOPICS } from "../../help/pictograms";
import { Opener } from "../ui/Opener";
import { takeUp } from "./actions";
import { NEEDS, type Need, type Topic } from "./model";
import { t } from "./text";
import { topicName } from "./words";

const take: Submit = async (values, header) => {
  const words = values.text("scene");
  const call = api.POST("/v1/demands", {
    params: { header },
    body: {
      topic: (values.text("topic") as Topic) || null,
      for_whom: values.isTicked("for_whom") ? "other" : "me",
      // With no words, the phone's own position becomes the scene once AML brings it.
      scene: { how: words.trim() ? "words" : "here", words },
      profile: {
        phone: values.text("profile"),
        name: values.text("name"),
        notes: values.text("notes"),
        needs: values.list("needs") as Need[],
        ways: ["voice"],
      },
    },
  });
  takeUp(await unwrap(call));
};

export function VoiceCall() {
  const topics = TOPICS.map((value) => ({
    value,
    label: `${value.includes(".") ? "– " : ""}${topicName(value)}`,
  }));
  return (
    <Opener label={t("voice")}>
      {(close) => (
        <Form submit={t("voice.submit")} onSubmit={take} onCancel={close}>
          <TextField
            name="profile"
            label={t("caller.phone")}
            hint={t("voice.phone.hint")}
            inputMode="tel"
          />
          <div class="pair">
            <Select name="topic" label={t("raise.what")} options={topics} />
            <TextField name="name" label={t("name")} />
          </div>
          <TextField name="scene" label={t("raise.where")} hint={t("voice.where.hint")} />
          <Tick name="for_whom" label={t("forWhom.other")} />
          <div class="abreast">
            <Checklist
              name="needs"
              label={t("caller.needs")}
              options={NEEDS.map((value) => ({ value, label: t(`need.${value}`) }))}
            />
          </div>
          <TextArea name="notes" label={t("raise.notes")} rows={2} />
        </Form>
      )}
    </Opener>
  );
}
