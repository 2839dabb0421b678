// Runs in every page before the app does, and lets a test notice what a person would.
(() => {
  addEventListener("securitypolicyviolation", (event) => {
    throw new Error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`);
  });

  let ear;
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      ear ??= new AnalyserNode(this.context);
      connect.call(this, ear);
    }
    return connect.call(this, target, ...rest);
  };

  window.probes = {
    loudness() {
      const samples = new Float32Array(2048);
      ear?.getFloatTimeDomainData(samples);
      return Math.max(...samples.map(Math.abs));
    },

    async audit(options) {
      // Without `preload`, axe fetches nothing, and so breaks no rule of the CSP itself.
      const { violations } = await axe.run({
        iframes: false,
        preload: false,
        resultTypes: ["violations"],
        rules: { "target-size": { enabled: true } },
        ...options,
      });
      const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
      const isTooWide = document.documentElement.scrollWidth > innerWidth;
      return isTooWide ? [...faults, "the page scrolls sideways"] : faults;
    },

    /** Plays a finger that lands on "Not coming" in the instant that this callout appears. */
    tapOnArrivalOf(summary) {
      new MutationObserver((_changes, observer) => {
        if (document.querySelector("h1")?.textContent !== summary) return;
        observer.disconnect();
        document.querySelector("button.declined").click();
        probes.hasTapped = true;
      }).observe(document.body, { childList: true, subtree: true, characterData: true });
    },
  };
})();
