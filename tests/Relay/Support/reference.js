// Calls the function of graphql-relay that is named on the command line, once for each list of arguments on standard input.
const call = require('graphql-relay')[process.argv[2]];

const chunks = [];
process.stdin.on('data', (chunk) => chunks.push(chunk));
process.stdin.on('end', () => {
  const results = JSON.parse(Buffer.concat(chunks)).map((args) => {
    try {
      return call(...args);
    } catch (error) {
      return { error: error.message };
    }
  });
  process.stdout.write(JSON.stringify(results));
});
