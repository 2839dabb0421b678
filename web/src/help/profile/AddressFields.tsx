import { useState } from "preact/hooks";
import { fixSoon, inFigures, type Point, pointOf } from "../place/fix";
import { PinPicker } from "../place/PinPicker";
import { t } from "../text";
import { Button, Field } from "../ui/controls";
import { type Address, LINE } from "./profile";

interface Props {
  address: Address;
  change(changes: Partial<Address>): void;
}

export function AddressFields({ address: { label, words, point }, change }: Props) {
  const [isMapOpen, setMapOpen] = useState(false);
  // Only "Use this place" saves it: the map opens on the phone, which may be far from home.
  const [pin, setPin] = useState<Point | null>(null);
  const [hasNoFix, setHasNoFix] = useState(false);

  const settle = (at: Point | null) => {
    setMapOpen(false);
    if (at) change({ point: pointOf(at) });
  };
  const takeFix = async () => {
    const at = await fixSoon();
    setHasNoFix(!at);
    settle(at);
  };
  const toggleMap = () => {
    setHasNoFix(false);
    if (isMapOpen) return settle(pin);
    setPin(point);
    setMapOpen(true);
  };
  return (
    <>
      <Field
        label="address.label"
        maxLength={40}
        value={label}
        onText={(text) => change({ label: text })}
      />
      <Field
        label="words.label"
        maxLength={LINE}
        autocomplete="street-address"
        value={words}
        onText={(text) => change({ words: text })}
      />
      <p role="status">
        {hasNoFix && `${t("noFix")} `}
        {point ? t("address.placed", { point: inFigures(point) }) : t("address.unplaced")}
      </p>
      <Button icon="me" onClick={takeFix}>
        {t("address.here")}
      </Button>
      {isMapOpen && <PinPicker pin={pin} onMove={setPin} />}
      <Button look={isMapOpen ? "main" : undefined} icon="pin" onClick={toggleMap}>
        {t(isMapOpen ? "address.use" : "pin")}
      </Button>
    </>
  );
}
