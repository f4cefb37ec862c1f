// A request handler as an application would have it: it parses, checks, asks three services, and
// answers. One request in four fails, each time at another place.
import { Context, Data, Effect } from "effect";

class Refusal extends Data.TaggedError("Refusal") {}
class Sessions extends Context.Service()("Sessions") {}
class Catalogue extends Context.Service()("Catalogue") {}
class Orders extends Context.Service()("Orders") {}

const users = new Map([["t1", { name: "ada", discount: 0.1 }]]);
const products = new Map(Array.from({ length: 50 }, (_, n) => [`p${n}`, { price: 100 + n }]));
let placed = 0;

const found = (map, key, status) =>
  Effect.suspend(() =>
    map.has(key) ? Effect.succeed(map.get(key)) : Effect.fail(new Refusal({ status })),
  );
const services = Context.make(Sessions, { userOf: (token) => found(users, token, 401) }).pipe(
  Context.add(Catalogue, { product: (id) => found(products, id, 404) }),
  Context.add(Orders, { save: (order) => Effect.sync(() => ({ id: ++placed, ...order })) }),
);

const parse = Effect.fnUntraced(function* (text) {
  const { lines } = yield* Effect.try({
    try: () => JSON.parse(text),
    catch: () => new Refusal({ status: 400 }),
  });
  if (!Array.isArray(lines) || lines.some(({ count }) => !(count > 0))) {
    return yield* new Refusal({ status: 422 });
  }
  return lines;
});

const authenticate = (headers) =>
  Effect.gen(function* () {
    const sessions = yield* Sessions;
    return yield* sessions.userOf(headers.authorization.replace("Bearer ", ""));
  });

const totalOf = (lines, user) =>
  Effect.gen(function* () {
    const catalogue = yield* Catalogue;
    let total = 0;
    for (const { id, count } of lines) total += (yield* catalogue.product(id)).price * count;
    return Math.round(total * (1 - user.discount));
  });

const handle = (request) =>
  Effect.gen(function* () {
    const user = yield* authenticate(request.headers);
    const lines = yield* parse(request.body);
    const total = yield* totalOf(lines, user);
    const orders = yield* Orders;
    const order = yield* orders.save({ user: user.name, total });
    return { status: 201, body: JSON.stringify({ user: order.user, total: order.total }) };
  }).pipe(
    Effect.catchTag("Refusal", ({ status }) => Effect.succeed({ status, body: "" })),
    Effect.provideContext(services),
  );

const request = (token, ...ids) => ({
  headers: { authorization: `Bearer ${token}` },
  body: JSON.stringify({ lines: ids.map((id, n) => ({ id, count: n + 1 })) }),
});
const good = [request("t1", "p1"), request("t1", "p2", "p3", "p4"), request("t1", "p5", "p6")];

export const works = {
  "adopted request handler": {
    inputs: [...good, request("t2", "p1"), ...good, request("t1", "p1", "none")],
    consume: (program) => {
      const { status, body } = Effect.runSync(program);
      return status + body.length;
    },
    run: handle,
  },
};
