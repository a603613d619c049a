// What a Relay application would write. relay-compiler reads this file; nothing runs it.
graphql`
  fragment operations_faction on Faction
  @refetchable(queryName: "FactionRefetchQuery")
  @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" }) {
    ships(first: $count, after: $cursor) @connection(key: "Faction_ships") {
      edges {
        node {
          name
        }
      }
    }
  }
`;

graphql`
  query operationsShipsQuery($cursor: String) {
    ships(last: 4, before: $cursor) @connection(key: "Query_ships") {
      edges {
        node {
          name
        }
      }
    }
  }
`;

graphql`
  subscription operationsShipSubscription {
    shipIntroduced {
      name
      faction {
        name
      }
    }
  }
`;

graphql`
  query operationsRebelsQuery {
    rebels {
      id
      ...operations_faction
    }
  }
`;

graphql`
  mutation operationsIntroduceMutation($input: IntroduceShipInput!, $connections: [ID!]!) {
    introduceShip(input: $input) {
      clientMutationId
      shipEdge @appendEdge(connections: $connections) {
        cursor
        node {
          name
        }
      }
    }
  }
`;
