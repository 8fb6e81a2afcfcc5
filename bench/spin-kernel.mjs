// Does `rounds` of arithmetic, and so nothing for 0.
export default {
  name: 'spin',
  columns: { value: 'number' },
  run({ i, rounds }) {
    let value = i;
    for (let round = 0; round < rounds; round++) value = Math.sqrt(value + round);
    return { value };
  },
};
