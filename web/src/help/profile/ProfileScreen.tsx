import { useMemo } from "preact/hooks";
import { isSignedIn, saveToAccount } from "../account/account";
import { t } from "../text";
import { Button, Choices, Field } from "../ui/controls";
import { Guarded } from "../ui/Guarded";
import { Screen } from "../ui/Screen";
import { useAction } from "../ui/useAction";
import { AddressFields } from "./AddressFields";
import { Entries } from "./Entries";
import { canKeep, edit, eraseProfile, LINE, NEEDS, NOTES, profile, WAYS } from "./profile";

/** The phone keeps each change as it is typed, so that leaving in a hurry loses nothing. */
export function ProfileScreen() {
  const { name, phone, needs, ways, addresses, contacts, notes } = profile.value;
  const saving = useAction();
  const isKept = useMemo(canKeep, []);
  const erase = () => {
    eraseProfile();
    saving.clear();
  };
  return (
    <Screen title={t("profile")} back="/">
      <p>{t(isSignedIn.value ? "profile.inAccount" : "profile.private")}</p>
      <p class={isKept ? "" : "problem"}>{t(isKept ? "profile.kept" : "profile.notKept")}</p>
      <Choices
        legend="needs"
        all={NEEDS}
        chosen={needs}
        name={(need) => t(`need.${need}`)}
        onChange={(needs) => edit({ needs })}
      />
      <Choices
        legend="ways"
        all={WAYS}
        chosen={ways}
        name={(way) => t(`way.${way}`)}
        onChange={(ways) => edit({ ways })}
      />
      <Field
        label="profile.name"
        autocomplete="name"
        maxLength={LINE}
        value={name}
        onText={(name) => edit({ name })}
      />
      <Field
        label="profile.phone"
        type="tel"
        autocomplete="tel"
        maxLength={LINE}
        value={phone}
        onText={(phone) => edit({ phone })}
      />
      <Entries
        kind="address"
        title="addresses"
        entries={addresses}
        blank={{ label: "", words: "", point: null }}
        onChange={(addresses) => edit({ addresses })}
      >
        {(address, change) => <AddressFields address={address} change={change} />}
      </Entries>
      <Entries
        kind="contact"
        title="contacts"
        entries={contacts}
        blank={{ name: "", phone: "" }}
        onChange={(contacts) => edit({ contacts })}
      >
        {(contact, change) => (
          <>
            <Field
              label="contact.name"
              maxLength={LINE}
              value={contact.name}
              onText={(name) => change({ name })}
            />
            <Field
              label="contact.phone"
              type="tel"
              maxLength={LINE}
              value={contact.phone}
              onText={(phone) => change({ phone })}
            />
          </>
        )}
      </Entries>
      <Field
        label="profile.notes"
        rows={4}
        maxLength={NOTES}
        value={notes}
        onText={(notes) => edit({ notes })}
      />
      {isSignedIn.value && (
        <Button look="main" onClick={() => saving.run(saveToAccount, "saved")}>
          {t("profile.save")}
        </Button>
      )}
      {saving.result}
      <Guarded
        label="profile.erase"
        question="profile.erase.sure"
        done="profile.erased"
        action={erase}
      />
    </Screen>
  );
}
