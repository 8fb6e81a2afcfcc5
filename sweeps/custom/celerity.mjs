// The speed and steepness of a linear wave. The same case must always give the same result.
export default {
  name: 'celerity',
  columns: { celerity_m_s: 'number', steepness: 'number' },
  run({ length_m, height_m, depth_m }) {
    const waveNumber = (2 * Math.PI) / length_m;
    return {
      celerity_m_s: Math.sqrt((9.81 / waveNumber) * Math.tanh(waveNumber * depth_m)),
      steepness: height_m / length_m,
    };
  },
};
