// Runs in every page before the app does, and lets a test notice what a person would.
(() => {
  addEventListener("securitypolicyviolation", (event) => {
    throw new Error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`);
  });

  const ears = new Map();
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      if (!ears.has(this.context)) ears.set(this.context, new AnalyserNode(this.context));
      connect.call(this, ears.get(this.context));
      if (tape) connect.call(this, recorderOf(this.context));
    }
    return connect.call(this, target, ...rest);
  };

  let tape;

  // The track buffers off the main thread, so a busy page loses no sample.
  function recorderOf(context) {
    if (tape.recorder) return tape.recorder;
    tape.rate = context.sampleRate;
    tape.recorder = new MediaStreamAudioDestinationNode(context, { channelCount: 1 });
    const silence = new ConstantSourceNode(context, { offset: 0 });
    connect.call(silence, tape.recorder);
    silence.start();
    const [track] = tape.recorder.stream.getAudioTracks();
    const write = (frames) => {
      const samples = new Float32Array(frames.numberOfFrames);
      frames.copyTo(samples, { planeIndex: 0, format: "f32-planar" });
      frames.close();
      tape.samples.push(...samples);
    };
    new MediaStreamTrackProcessor({ track, maxBufferSize: 60_000 }).readable.pipeTo(
      new WritableStream({ write }),
    );
    return tape.recorder;
  }

  window.probes = {
    /** Keeps every sample that the page sends to the loudspeaker from now on. */
    record() {
      tape = { samples: [], rate: 1 };
    },

    /** Each sound on the tape that a silence has followed, with its pitch by zero crossings. */
    sounds() {
      const { samples, rate } = tape;
      const sounds = [];
      let sound;
      samples.forEach((sample, at) => {
        if (Math.abs(sample) > 0.001) {
          sound ??= { first: at, rises: 0 };
          if (sample > 0 && sound.sign < 0) sound.rises += 1;
          Object.assign(sound, { last: at, sign: Math.sign(sample) });
        } else if (sound && at - sound.last > rate / 10) {
          const [start, end] = [sound.first / rate, sound.last / rate];
          sounds.push({ start, end, hertz: sound.rises / (end - start) });
          sound = undefined;
        }
      });
      return sounds;
    },

    loudness() {
      const samples = new Float32Array(2048);
      const peaks = [...ears.values()].map((ear) => {
        ear.getFloatTimeDomainData(samples);
        return Math.max(...samples.map(Math.abs));
      });
      return Math.max(0, ...peaks);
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
