import { Problem } from "../api/problem";
import { t } from "../text";

/** What was entered in a form, in the types that the API wants. */
export class Values {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  text(name: string): string {
    return String(this.data.get(name) ?? "");
  }

  isTicked(name: string): boolean {
    return this.data.has(name);
  }

  list(name: string): string[] {
    return this.data.getAll(name).map(String);
  }

  lines(name: string): string[] {
    return this.text(name)
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  }

  /** Takes a decimal comma too, as Spanish and Estonian keyboards give. */
  number(name: string): number | undefined {
    const text = this.text(name).trim().replace(",", ".");
    if (!text) return undefined;
    // JSON would turn NaN into null, and the mistake would pass as an empty field.
    if (!Number.isFinite(Number(text))) throw Problem.ofField(name, t("form.notANumber"));
    return Number(text);
  }
}
