import { api, unwrap } from "../api/client";
import { useResource } from "../live/resource";
import { Tag } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { Offer } from "./Offer";
import { t } from "./text";
import { useOffer } from "./useOffer";

const PATH = "/v1/me/telegram";

export function OwnTelegram() {
  const own = useResource(() => unwrap(api.GET(PATH)), ["roster"]).data.value;
  const [link, setLink] = useOffer(own?.is_linked);
  const { run, failure } = useAction("roster");
  if (!own?.is_set_up) return null;
  const offer = async () => setLink(await unwrap(api.POST(PATH)));
  const unlink = () => unwrap(api.DELETE(PATH));
  return (
    <section class="card stack tight" aria-label={t("telegram")}>
      <div class="spread">
        <h2>{t("telegram")}</h2>
        <Tag tone={own.is_linked ? "good" : "plain"}>
          {t(own.is_linked ? "linked" : "notLinked")}
        </Tag>
      </div>
      <p class="muted">{t("own.about")}</p>
      {link ? (
        <Offer link={link} how={t("own.how")} />
      ) : (
        <button type="button" onClick={() => run(own.is_linked ? unlink : offer)}>
          {t(own.is_linked ? "unlink" : "own.link")}
        </button>
      )}
      {failure}
    </section>
  );
}
