import type { ProblemBody } from "./types";

/** Why a call failed. Status 0 means that no answer came. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail = "",
    readonly fields: ProblemBody["errors"] = [],
  ) {
    super(detail);
  }

  static ofField(field: string, message: string): Problem {
    return new Problem(422, "invalid", message, [{ field, message }]);
  }

  /** Anything but a Problem is a fault in the page, and goes to the browser's console too. */
  static from(error: unknown): Problem {
    if (error instanceof Problem) return error;
    reportError(error);
    return new Problem(500, "unavailable");
  }

  get isWorthRetrying(): boolean {
    return this.status === 0 || this.status === 408 || this.status === 429 || this.status >= 500;
  }
}
