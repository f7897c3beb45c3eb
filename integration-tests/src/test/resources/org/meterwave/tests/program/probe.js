// Times a sleep, a connect, a read that gets nothing and a connect to a dark meter.
const { once } = require('events');
const { readFile } = require('fs/promises');
const { connect } = require('net');
const { setTimeout: sleep } = require('timers/promises');

async function timed(name, action) {
  const began = process.hrtime.bigint();
  await action();
  console.log(name, String((process.hrtime.bigint() - began) / 1000000n));
}

(async () => {
  const list = await readFile(process.env.METERWAVE_METERS, 'utf8');
  const [, live, dark] = list.split('\n').map((line) => Number(line.split(',')[2]));
  let meter;
  console.log('date', String(Math.floor(Date.now() / 1000)));
  await timed('sleep', () => sleep(10000));
  await timed('connect', () => once((meter = connect(live, '127.0.0.1')), 'connect'));
  await timed('silence', () => once(meter.setTimeout(5000), 'timeout'));
  await timed('dark', () => once(connect(dark, '127.0.0.1'), 'connect').catch((error) => {
    if (error.code !== 'ETIMEDOUT') throw error;
  }));
  await sleep(1e9);
})();
