/** The server's clock, from the quickest round trip. It does not jump when the device's is set. */
export class ServerClock {
  private offset = Date.now() - performance.now();
  private doubt = Infinity;

  /** Takes a reading of `performance.now()`. */
  at(local: number): number {
    return local + this.offset;
  }

  now(): number {
    return this.at(performance.now());
  }

  learn(askedAt: number, serverTime: string): void {
    const doubt = (performance.now() - askedAt) / 2;
    const offset = Date.parse(serverTime) - (askedAt + doubt);
    // The local count may stand still while a device sleeps.
    const hasSlipped = Math.abs(offset - this.offset) > doubt + this.doubt;
    if (doubt > this.doubt && !hasSlipped) return;
    this.offset = offset;
    this.doubt = doubt;
  }
}
