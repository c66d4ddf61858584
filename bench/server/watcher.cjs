// Loaded into a process with --require. At exit it prints the event loop's delay at the 99th
// percentile, and the peak memory.
const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });

delays.enable();
process.on('exit', () => {
  const peakMB = process.resourceUsage().maxRSS / 1024;
  console.error(JSON.stringify({ delayMs: delays.percentile(99) / 1e6, peakMB }));
});
