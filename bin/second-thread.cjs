const { workerData } = require('node:worker_threads');
const { loadBundle } = require('./load-bundle.cjs');

loadBundle().runJob(workerData);
