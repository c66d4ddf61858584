const { generate, maxClique } = require('replique');

generate
  .hamming(6, 2)
  .then((graph) => maxClique(graph))
  .then((result) => console.log(JSON.stringify(result)));
