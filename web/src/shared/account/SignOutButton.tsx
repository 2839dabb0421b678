import { useState } from "preact/hooks";
import { signOut } from "../session";
import { slot } from "../storage";
import { t } from "../text";
import { Question } from "../ui/Dialog";

/** It asks first, since a device that was signed out by a stray tap never rings again. */
export function SignOutButton({ before }: { before?: () => Promise<void> }) {
  const [isAsking, setAsking] = useState(false);
  // A slot's session is lent by the page that made the slot, which still needs it.
  if (slot) return null;
  return (
    <>
      <button type="button" onClick={() => setAsking(true)}>
        {t("signOut")}
      </button>
      {isAsking && (
        <Question
          title={t("signOut")}
          yes={t("signOut")}
          action={async () => {
            await before?.();
            await signOut();
          }}
          onClose={() => setAsking(false)}
        >
          {t("signOut.effect")}
        </Question>
      )}
    </>
  );
}
