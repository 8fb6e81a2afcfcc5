// The length of a wave in water of finite depth. The same case must always give the same result.
export default {
  name: 'dispersion',
  columns: { length_m: 'number' },
  run({ depth_m, period_s }) {
    const deepM = (9.81 * period_s ** 2) / (2 * Math.PI);
    let lengthM = deepM;
    for (let step = 0; step < 100; step++) lengthM = (lengthM + deepM * Math.tanh((2 * Math.PI * depth_m) / lengthM)) / 2;
    return { length_m: lengthM };
  },
};
