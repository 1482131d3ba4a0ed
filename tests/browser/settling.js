// Tells when the page has nothing left to do, so that no test has to wait for a time.
(() => {
  const RERUN = 11, NEW_SESSION = 4, SCRIPT_FINISHED = 6, CUT_SHORT = 2; // from Streamlit's protocol
  const pending = new Set();
  let run = "asked";

  // The top level of a protobuf message, as field number to value or length.
  const fieldsOf = (bytes) => {
    const fields = new Map();
    let at = 0;
    const varint = () => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        if (!(bytes[at++] & 128)) return value;
      }
    };
    while (at < bytes.length) {
      const tag = varint(), value = varint();
      fields.set(tag >> 3, value);
      if ((tag & 7) === 2) at += value;
    }
    return fields;
  };

  window.reruns = 0;
  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        const fields = fieldsOf(new Uint8Array(data));
        if (fields.has(NEW_SESSION)) run = "running";
        const hasEnded = fields.has(SCRIPT_FINISHED) && fields.get(SCRIPT_FINISHED) !== CUT_SHORT;
        if (hasEnded && run === "running") run = "done";
      });
    }
    send(data) {
      if (fieldsOf(data).has(RERUN)) [run, window.reruns] = ["asked", window.reruns + 1];
      super.send(data);
    }
  };

  // Widgets hold a change back on a short timer, and uploads travel outside the socket.
  const { setTimeout: start, clearTimeout: cancel } = window;
  window.setTimeout = (work, delay = 0, ...given) => {
    const timer = start(() => (pending.delete(timer), work(...given)), delay);
    if (delay <= 400) pending.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => (pending.delete(timer), cancel(timer));
  const send = XMLHttpRequest.prototype.send;
  XMLHttpRequest.prototype.send = function (body) {
    pending.add(this);
    this.addEventListener("loadend", () => pending.delete(this));
    send.call(this, body);
  };

  const isIdle = () =>
    run === "done" &&
    !pending.size &&
    document.querySelector("[data-test-script-state=notRunning]") &&
    !document.querySelector("[data-testid=stSkeleton], [data-stale=true]") &&
    !document.querySelector("figure:not([hidden]) > [data-chart]:is(:empty, [aria-busy=true])");

  // React acts on an event a frame or two later, so one idle frame proves nothing.
  window.settled = async () => {
    const giveUp = performance.now() + 300_000;
    for (let idle = 0; idle < 4; idle = isIdle() ? idle + 1 : 0) {
      if (performance.now() > giveUp) throw new Error(`unsettled: ${run}, ${pending.size} pending`);
      await new Promise((next) => start(() => requestAnimationFrame(next), idle ? 0 : 40));
    }
  };
})();
