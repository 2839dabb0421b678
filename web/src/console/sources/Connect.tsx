import { api, unwrap } from "@shared/api/client";
import type { Source, Status } from "@shared/api/types";
import { Form } from "@shared/forms/Form";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { status } from "../data";
import { t } from "../text";
import { Copyable } from "../ui/Copyable";

/** What to give the centre so that its alarms arrive. */
export function Connect({ source }: { source: Source }) {
  const { kind } = source;
  return (
    <Loaded resource={status}>
      {(addresses) => (
        <>
          {kind === "sms" ? <SmsAddresses {...addresses} /> : <p>{t(`connect.${kind}`)}</p>}
          {kind === "api" && (
            <Copyable label={t("connect.apiAddress")} text={addresses.alarm_api_url} />
          )}
          {kind !== "sms" && <Secret source={source} kind={kind} />}
          {kind === "api" && <OtherAddresses alarms={addresses.alarm_api_url} />}
          {kind === "mail" && (
            <p class="muted">{t("connect.dmarc", { address: addresses.mail_address })}</p>
          )}
        </>
      )}
    </Loaded>
  );
}

function OtherAddresses({ alarms }: { alarms: string }) {
  return (
    <>
      <p>{t("connect.others")}</p>
      {(["mail", "cap", "aml"] as const).map((form) => (
        <Copyable
          key={form}
          label={t(`connect.address.${form}`)}
          text={alarms.replace(/alarms$/, form)}
        />
      ))}
    </>
  );
}

function SmsAddresses({ sms_number, sms_webhook_url, providers }: Status) {
  // An organisation may have a number of its own, but its SMS still come through Twilio.
  const lacksTwilio = providers.some(
    ({ name, readiness }) => name === "twilio" && readiness === "not_set_up",
  );
  if (!sms_number || lacksTwilio) return <Notice tone="danger">{t("connect.noNumber")}</Notice>;
  return (
    <>
      <p>{t("connect.sms")}</p>
      <Copyable label={t("connect.smsNumber")} text={sms_number} />
      <NumberWebhooks smsUrl={sms_webhook_url} />
    </>
  );
}

export function NumberWebhooks({ smsUrl }: { smsUrl: string }) {
  const voiceUrl = smsUrl.replace(/\/v1\/twilio\/.*/, "/v1/twilio/voice");
  return (
    <>
      <Copyable label={t("connect.webhook")} text={smsUrl} />
      <Copyable label={t("connect.voiceWebhook")} text={voiceUrl} />
    </>
  );
}

function Secret({ source, kind }: { source: Source; kind: "mail" | "api" }) {
  const [secret, setSecret] = useState<string>();
  async function issue() {
    const params = { path: { source_id: source.id } };
    setSecret((await unwrap(api.POST("/v1/sources/{source_id}/secret", { params }))).secret);
  }
  if (secret) {
    return (
      <>
        <Notice tone="warning">{t("connect.shownOnce")}</Notice>
        <Copyable label={t(`connect.${kind}.secret`)} text={secret} />
      </>
    );
  }
  return (
    <Form submit={t(`connect.${kind}.make`)} isDangerous={source.has_secret} onSubmit={issue}>
      {source.has_secret && <Notice tone="warning">{t("connect.replaces")}</Notice>}
    </Form>
  );
}
