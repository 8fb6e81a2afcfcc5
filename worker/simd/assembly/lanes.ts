// Short names for arithmetic on two doubles at once.

@inline export function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f64x2.div(a, b); }
@inline export function neg(a: v128): v128 { return f64x2.neg(a); }
@inline export function both(x: f64): v128 { return f64x2.splat(x); }
@inline export function scale(a: v128, x: f64): v128 { return mul(a, both(x)); }
/** a·b + c */
@inline export function madd(a: v128, b: v128, c: v128): v128 { return add(mul(a, b), c); }
@inline export function total(a: v128): f64 { return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1); }

// Access to an array of doubles by index; `pair` takes elements i and i + 1.
@inline export function get(array: usize, i: i32): f64 { return load<f64>(array + (<usize>i << 3)); }
@inline export function set(array: usize, i: i32, x: f64): void { store<f64>(array + (<usize>i << 3), x); }
@inline export function pair(array: usize, i: i32): v128 { return v128.load(array + (<usize>i << 3)); }
@inline export function setPair(array: usize, i: i32, x: v128): void { v128.store(array + (<usize>i << 3), x); }
@inline export function addPair(array: usize, i: i32, x: v128): void { setPair(array, i, add(pair(array, i), x)); }
/** The address `count` doubles further on. */
@inline export function skip(array: usize, count: i32): usize { return array + (<usize>count << 3); }
