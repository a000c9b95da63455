//! Primes in an interval, by a sieve of that interval alone.

/// The primes p with low < p ≤ high.
pub fn between(low: u64, high: u64) -> Vec<u64> {
    let first = low.max(1) + 1;
    if high < first {
        return Vec::new();
    }
    let mut composite = vec![false; (high - first + 1) as usize];
    for p in between(1, high.isqrt()) {
        let start = first.next_multiple_of(p).max(p * p);
        for multiple in (start..=high).step_by(p as usize) {
            composite[(multiple - first) as usize] = true;
        }
    }
    (first..=high).zip(composite).filter(|&(_, composite)| !composite).map(|(n, _)| n).collect()
}
