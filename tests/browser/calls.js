// Runs before the app, to let a test read WebRTC's statistics and cut the room's socket.
(() => {
  // A blank page has no devices.
  if (!navigator.mediaDevices) return;

  const connections = [];
  const sockets = [];
  const isLoopback = (candidate) => candidate.split(" ")[4] === "127.0.0.1";

  // No connection is ever told of an address beyond loopback.
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration) {
      super(configuration);
      connections.push(this);
    }

    async addIceCandidate(given) {
      if (isLoopback(given.candidate)) await super.addIceCandidate(given);
    }

    setRemoteDescription({ type, sdp }) {
      const kept = sdp.replace(/^a=candidate:.*\r\n/gm, (line) => (isLoopback(line) ? line : ""));
      return super.setRemoteDescription({ type, sdp: kept });
    }
  };

  window.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      if (!url.includes("invitation=")) return;
      sockets.push(this);
      this.addEventListener("message", (event) => {
        const isEntry = JSON.parse(event.data).type === "entry";
        if (this.isCut || (isEntry && calls.entriesToLose-- > 0)) event.stopImmediatePropagation();
      });
    }

    send(text) {
      if (!this.isCut) super.send(text);
    }
  };

  // Three browsers encode a dozen videos between them, on whatever machine runs the tests.
  const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = ({ audio, video }) =>
    getUserMedia({ audio, video: video && { ...video, width: 160, height: 120 } });

  async function figuresOf(connection) {
    const report = await connection.getStats();
    const all = [...report.values()];
    const count = (type, kind, field) =>
      all
        .filter((each) => each.type === type && each.kind === kind)
        .reduce((sum, each) => sum + (each[field] ?? 0), 0);
    const pair = report.get(all.find((each) => each.type === "transport")?.selectedCandidatePairId);
    const name = (description) => description?.sdp.match(/a=ice-ufrag:(\S+)/)[1];
    return {
      name: name(connection.localDescription),
      other_end: name(connection.remoteDescription),
      state: connection.connectionState,
      path: [pair?.localCandidateId, pair?.remoteCandidateId].map(
        (id) => report.get(id)?.candidateType,
      ),
      sent: {
        audio: count("outbound-rtp", "audio", "packetsSent"),
        video: count("outbound-rtp", "video", "framesSent"),
      },
      received: {
        audio: count("inbound-rtp", "audio", "packetsReceived"),
        video: count("inbound-rtp", "video", "framesDecoded"),
      },
    };
  }

  window.calls = {
    entriesToLose: 0,
    figures: () =>
      Promise.all(connections.filter((each) => each.signalingState !== "closed").map(figuresOf)),
    /** As in a tunnel: it looks open, and nothing passes either way. */
    silenceSocket() {
      sockets.at(-1).isCut = true;
    },
    closeSocket: () => sockets.at(-1).close(),
    breakConnections() {
      for (const each of connections) each.close();
    },
  };
})();
