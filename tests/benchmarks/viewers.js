// The sender and all the viewers, for every server alike. Reads a plan, and prints the waits.
import { once } from "node:events";
import { Agent, request } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";

const WARM_UP = 5;
const PAUSE_MS = 50;
const GIVE_UP_MS = 60_000;

const plan = await json(process.stdin);
const agent = new Agent({ keepAlive: true });
const inFlight = new Map();
let serial = 0;

/** Real viewers parse on their own devices, so these only look for each message's mark. */
function hear(text) {
  for (const [, mark] of text.matchAll(/"label":"#(\d+)"/g)) {
    const message = inFlight.get(mark);
    if (--message.missing === 0) message.arrived(performance.now());
  }
}

async function connect(target, index) {
  const secret = target.secrets?.[index % target.secrets.length];
  const headers = secret ? { Authorization: `Bearer ${secret}` } : {};
  const socket = new WebSocket(target.socket, { headers, perMessageDeflate: false });
  socket.on("close", (code) => {
    throw new Error(`${target.name} closed a viewer's socket with ${code}`);
  });
  const ready = new Promise((resolve) => {
    socket.on("message", (data) => {
      const text = data.toString();
      // Socket.IO's handshake and pings.
      if (text[0] === "0") socket.send("40");
      else if (text === "2") socket.send("3");
      else if (text.startsWith("40") || text.startsWith('{"type":"subscribed"')) resolve();
      else hear(text);
    });
  });
  await once(socket, "open");
  if (target.hello) socket.send(target.hello);
  if (target.greets) await ready;
}

/** From just before the request is made until the last viewer has it, in milliseconds. */
async function send(target) {
  const mark = String(++serial);
  const body = target.body.replaceAll("#MARK", `#${mark}`);
  const headers = {
    "Content-Type": "application/json",
    "Idempotency-Key": mark,
    ...target.headers,
  };
  const arrival = new Promise((arrived) => inFlight.set(mark, { missing: plan.viewers, arrived }));
  const limit = setTimeout(() => {
    throw new Error(`${target.name}: ${inFlight.get(mark).missing} viewers never got a message`);
  }, GIVE_UP_MS);

  const start = performance.now();
  const [answer] = await once(
    request(target.post, { method: "POST", agent, headers }).end(body),
    "response",
  );
  if (answer.resume().statusCode !== 200) throw new Error(`${target.name}: ${answer.statusCode}`);
  const end = await arrival;
  clearTimeout(limit);
  return end - start;
}

for (const target of plan.targets) {
  for (let first = 0; first < plan.viewers; first += 50) {
    const batch = { length: Math.min(50, plan.viewers - first) };
    await Promise.all(Array.from(batch, (_, index) => connect(target, first + index)));
  }
}

// In turns, so that whatever else the machine is doing falls on all alike.
const waits = Object.fromEntries(plan.targets.map(({ name }) => [name, []]));
for (let round = -WARM_UP; round < plan.rounds; round++) {
  for (const target of plan.targets) {
    await sleep(PAUSE_MS);
    const wait = await send(target);
    if (round >= 0) waits[target.name].push(wait);
  }
}

// On a fixed schedule, without waiting for answers. Any lateness in sending counts as waiting.
const [macs] = plan.targets;
const [sustained, began] = [[], performance.now()];
for (let number = 0; number < plan.rate * plan.seconds; number++) {
  const due = began + (1000 * number) / plan.rate;
  await sleep(Math.max(0, due - performance.now()));
  const late = Math.max(0, performance.now() - due);
  sustained.push(send(macs).then((wait) => wait + late));
}

const result = JSON.stringify({ waits, sustained: await Promise.all(sustained) });
process.stdout.write(result, () => process.exit(0));
