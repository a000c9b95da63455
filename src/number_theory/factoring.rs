//! The primes that divide a large number, by trial division and Pollard's rho in Brent's form.

use rug::Integer;
use rug::integer::IsPrime;

use crate::Result;
use crate::call::error::error;
use crate::call::primes;

const TRIED: u64 = 1 << 16;
/// The steps of all searches together, times the square of a number's length in words. That is a few
/// seconds, and as a rule finds primes of 13 digits.
const MOST_WORK: usize = 1 << 25;
/// The steps that share one greatest common divisor.
const BATCH: usize = 256;

/// The distinct primes of n ≠ 0, in rising order. `hint` may share some of them, which helps.
///
/// A prime above 2^64 is one that passes the Baillie–PSW test, to which no exception is known.
pub fn prime_factors(n: &Integer, hint: &Integer) -> Result<Vec<Integer>> {
    let (mut rest, mut found) = (n.clone().abs(), Vec::new());
    for &prime in primes::up_to(TRIED)? {
        if rest.is_divisible_u(prime as u32) {
            rest.remove_factor_mut(&prime.into());
            found.push(prime.into());
        }
    }
    let (mut open, mut work) = (vec![rest], MOST_WORK);
    while let Some(n) = open.pop() {
        if n == 1 {
            continue;
        } else if n.is_probably_prime(25) != IsPrime::No {
            found.push(n);
            continue;
        }
        let root = || {
            (2..=n.significant_bits() / 16)
                .map(|k| n.clone().root_rem(Integer::new(), k))
                .find(|(_, rest)| *rest == 0)
        };
        let divisor = Some(n.clone().gcd(hint)).filter(|common| *common != 1 && *common != n);
        let divisor = divisor.or_else(|| root().map(|(root, _)| root)).or_else(|| by_rho(&n, &mut work)).ok_or_else(|| {
            let digits = n.to_string().len();
            error!(Limit, "the discriminant has a factor of {digits} digits that cannot be split in a few seconds; pass the L-function by its data")
        })?;
        open.extend([n.remove_factor(&divisor).0, divisor]);
    }
    found.sort();
    found.dedup();
    Ok(found)
}

/// A proper divisor of a composite n, unless the work runs out.
fn by_rho(n: &Integer, work: &mut usize) -> Option<Integer> {
    let cost = BATCH * n.significant_digits::<u64>().max(2).pow(2);
    for constant in 1u32.. {
        let next = |x: &mut Integer| {
            x.square_mut();
            *x += constant;
            *x %= n;
        };
        let (mut x, mut anchor) = (Integer::from(2), Integer::new());
        for batch in 1usize.. {
            *work = work.checked_sub(cost)?;
            if batch.is_power_of_two() {
                anchor.clone_from(&x);
            }
            let (mut start, mut product) = (x.clone(), Integer::from(1));
            for _ in 0..BATCH {
                next(&mut x);
                product = product * Integer::from(&x - &anchor) % n;
            }
            if product.gcd(n) == 1 {
                continue;
            }
            // The batch may hold every prime, so its steps are taken again one by one.
            let mut common = Integer::from(1);
            while common == 1 {
                next(&mut start);
                common = Integer::from(&start - &anchor).gcd(n);
            }
            if common != *n {
                return Some(common);
            }
            break;
        }
    }
    None
}
