import { go } from "@shared/route";
import { Dialog } from "@shared/ui/Dialog";
import { useEffect, useState } from "preact/hooks";
import { isUnsaved } from "./editing";
import { t } from "./text";

/** Not the browser's own question, which would stop the page, and with it every alarm. */
export function LeavingGuard() {
  const [wanted, setWanted] = useState<string>();
  useEffect(() => {
    const hold = (event: MouseEvent) => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      const address = link?.getAttribute("href") ?? "";
      const isLeaving = address.startsWith("#/") && !address.startsWith("#/handbook");
      if (!isLeaving || !isUnsaved.value || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      setWanted(address.slice(1));
    };
    addEventListener("click", hold);
    return () => removeEventListener("click", hold);
  }, []);
  if (!wanted) return null;
  const stay = () => setWanted(undefined);
  return (
    <Dialog title={t("leaving")} onClose={stay}>
      <p>{t("leaving.effect")}</p>
      <div class="row">
        <button type="button" class="primary" onClick={stay}>
          {t("leaving.stay")}
        </button>
        <button type="button" onClick={() => go(wanted)}>
          {t("leaving.leave")}
        </button>
      </div>
    </Dialog>
  );
}
