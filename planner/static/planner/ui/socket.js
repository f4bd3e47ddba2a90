// Follows a numbered stream of events, and catches up after a gap or a dropped connection.

const ACCESS_WITHDRAWN = 4403;
const LONGEST_WAIT_MS = 5000;

/**
 * `onEvent` hears each event after `after` once, in order. `onTick` hears messages that have no number.
 * `onState` hears "live", "reconnecting" or "refused".
 */
export function follow(path, after, { onEvent, onTick = () => {}, onState = () => {} }) {
  let failures = 0;

  function connect() {
    const address = new URL(path, location.href.replace(/^http/, "ws"));
    address.searchParams.set("after", after);
    const socket = new WebSocket(address);
    socket.onopen = () => {
      failures = 0;
      onState("live");
    };
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.seq === undefined) onTick(message);
      else if (message.seq > after + 1) socket.close();
      else if (message.seq > after) {
        after = message.seq;
        onEvent(message);
      }
    };
    socket.onclose = ({ code }) => {
      if (code === ACCESS_WITHDRAWN) return onState("refused");
      onState("reconnecting");
      // The random part keeps a ward's browsers from all coming back at the same instant.
      setTimeout(connect, Math.min(250 * 2 ** failures++, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2));
    };
  }

  connect();
}
