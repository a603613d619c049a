// Pages, mutates and refetches with relay-runtime, from the artifacts in the working directory, and prints what its store held at each step.
const relay = require('relay-runtime');

const url = process.argv[2];
const artifact = (name) => require(`${process.cwd()}/__generated__/${name}.graphql.js`);

const connect = () =>
  new relay.Environment({
    store: new relay.Store(new relay.RecordSource(), { gcScheduler: () => {} }),
    network: relay.Network.create(async (operation, variables) => {
      const body = JSON.stringify({ query: operation.text, variables });
      const reply = await (await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json();
      if (reply.errors) throw new Error(JSON.stringify(reply.errors));
      return reply;
    }),
  });

const query = (environment, name, variables) => relay.fetchQuery(environment, artifact(name), variables).toPromise();
const ships = (environment, faction) => environment.lookup(relay.getSelector(artifact('operations_faction'), faction)).data.ships;
const show = (step, connection) => console.log(`${step}: ${connection.edges.map((edge) => edge.node.name).join(', ')}`);

async function main() {
  const environment = connect();
  const { rebels } = await query(environment, 'operationsRebelsQuery', {});
  show('page', ships(environment, rebels));
  for (let pages = 1; pages < 10 && ships(environment, rebels).pageInfo.hasNextPage; pages++) {
    await query(environment, 'FactionRefetchQuery', { id: rebels.id, count: 2, cursor: ships(environment, rebels).pageInfo.endCursor });
    show('page', ships(environment, rebels));
  }

  const variables = {
    input: { shipName: 'B-Wing', factionId: rebels.id, clientMutationId: 'mutated' },
    connections: [relay.ConnectionHandler.getConnectionID(rebels.id, 'Faction_ships')],
  };
  const { introduceShip } = await new Promise((onCompleted, onError) =>
    relay.commitMutation(environment, { mutation: artifact('operationsIntroduceMutation'), variables, onCompleted, onError }),
  );
  show(introduceShip.clientMutationId, ships(environment, rebels));

  const fresh = connect();
  const { node } = await query(fresh, 'FactionRefetchQuery', { id: rebels.id, count: 10 });
  show('refetched', ships(fresh, node));

  // Backwards through the keyset connection. The store joins the pages.
  let page = { pageInfo: { hasPreviousPage: true, startCursor: null } };
  for (let pages = 0; pages < 10 && page.pageInfo.hasPreviousPage; pages++) {
    page = (await query(fresh, 'operationsShipsQuery', { cursor: page.pageInfo.startCursor })).ships;
  }
  show('keyset', page);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
