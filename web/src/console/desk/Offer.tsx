import { useLayoutEffect, useRef } from "preact/hooks";
import { answer, decline } from "./actions";
import { ANSWER_KEY } from "./attendance";
import type { Demand } from "./model";
import { Flags, PriorityTag, Sign } from "./parts";
import { offered } from "./state";
import { t } from "./text";
import { Countdown } from "./timers";
import { placeOf, talkOf, titleOf } from "./words";

export function Offer() {
  const demand = offered.value;
  return demand ? <OfferCard key={demand.id} demand={demand} /> : null;
}

/** Takes the focus, unless the next space bar of someone who is typing would then answer. */
function useBorrowedFocus() {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const [former, card] = [document.activeElement, button.current?.closest(".offer")];
    if (!former?.matches("input, textarea, select")) button.current?.focus({ preventScroll: true });
    if (card && card.getBoundingClientRect().bottom > innerHeight) card.scrollIntoView(false);
    return () => {
      if (!card?.contains(document.activeElement)) return;
      const isStillThere =
        former instanceof HTMLElement && former.isConnected && former !== document.body;
      (isStillThere ? former : document.querySelector("h1"))?.focus();
    };
  }, []);
  return button;
}

function OfferCard({ demand }: { demand: Demand }) {
  const button = useBorrowedFocus();
  return (
    <section class="offer" aria-label={t("offer")}>
      <Sign demand={demand} />
      <div role="alert">
        <p class="row">
          <strong class="offer-title">
            {t("offer")}: {titleOf(demand)}
          </strong>
          <PriorityTag demand={demand} />
          <Flags demand={demand} />
        </p>
        <p>{placeOf(demand)}</p>
        <p>
          <strong>{talkOf(demand)}</strong>
        </p>
      </div>
      <div class="row">
        {demand.offered_until && <Countdown until={demand.offered_until} />}
        <button
          ref={button}
          type="button"
          class="primary"
          aria-keyshortcuts={ANSWER_KEY}
          onClick={() => answer(demand.id)}
        >
          {t("answer")} <AnswerKey />
        </button>
        <button type="button" onClick={decline}>
          {t("decline")}
        </button>
      </div>
    </section>
  );
}

export function AnswerKey() {
  return (
    <span class="key" aria-hidden="true">
      {ANSWER_KEY}
    </span>
  );
}
