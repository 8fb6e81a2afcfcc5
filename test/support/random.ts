/** Uniform numbers in [0, 1) from a seed (Lehmer's generator, after a warm-up that parts neighbouring seeds). */
export function seeded(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 10; i++) next();
  return Object.assign(next, {
    between: (low, high) => low + (high - low) * next(),
    pick: (items) => items[Math.floor(items.length * next())],
  });
}
