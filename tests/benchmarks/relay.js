// Sends the body of each POST to every socket. It stores nothing and checks nothing.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Server } from "socket.io";
import { WebSocketServer } from "ws";

const http = createServer(async (request, response) => {
  broadcast(await text(request));
  response.end();
});
http.keepAliveTimeout = 600_000;

const relays = {
  ws() {
    const { clients } = new WebSocketServer({ server: http });
    return (body) => {
      for (const client of clients) client.send(body);
    };
  },
  "socket.io"() {
    const io = new Server(http, { transports: ["websocket"] });
    io.on("connection", (socket) => socket.join("incident"));
    return (body) => io.to("incident").emit("entries", JSON.parse(body));
  },
};
const broadcast = relays[process.argv[2]]();

http.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${http.address().port}/`));
