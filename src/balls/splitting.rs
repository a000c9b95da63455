//! Hypergeometric series by binary splitting, and π from one.

use rug::float::Constant;
use rug::{Float, Integer};

use super::cache::{Cache, float_bytes};

/// Below this precision MPFR's π is as quick.
const LONG: u32 = 1000;

/// Σ_k a_k Π_{j≤k} p_j / q_j over a range is `sum` / `bottom`, and the whole product `top` / `bottom`.
pub struct Split {
    top: Integer,
    pub bottom: Integer,
    pub sum: Integer,
}

/// `term(k)` gives p_k, q_k and a_k. The last range's product is not needed.
pub fn split(from: u64, to: u64, is_last: bool, term: &impl Fn(u64) -> [Integer; 3]) -> Split {
    if to - from == 1 {
        let [top, bottom, weight] = term(from);
        return Split { sum: weight * &top, top, bottom };
    }
    let middle = from.midpoint(to);
    let (left, right) = (split(from, middle, false, term), split(middle, to, is_last, term));
    let sum = left.sum * &right.bottom + right.sum * &left.top;
    Split {
        top: if is_last { Integer::new() } else { left.top * right.top },
        bottom: left.bottom * right.bottom,
        sum,
    }
}

/// π within 1.01 roundings, by the Chudnovskys' alternating series. It gains 47 bits a term.
pub fn pi(precision: u32) -> Float {
    static PI: Cache<Float> = Cache::new();
    if precision < LONG {
        return Float::with_val(precision, Constant::Pi);
    }
    if let Some(pi) = PI.get().filter(|pi| pi.prec() >= precision + 16) {
        return Float::with_val(precision, &*pi);
    }
    let wide = precision + 200;
    let term = |k: u64| {
        let top = -Integer::from((6 * k - 5) * (2 * k - 1)) * (6 * k - 1);
        [
            top,
            Integer::from(k * k * k) * (640_320u64.pow(3) / 24),
            (13_591_409 + 545_140_134 * k).into(),
        ]
    };
    let Split { bottom, sum, .. } = split(1, u64::from(wide) / 47 + 3, true, &term);
    let sum = Float::with_val(wide, sum + &bottom * 13_591_409u32);
    let pi =
        Float::with_val(wide, bottom) / sum * Float::with_val(wide, 10_005).sqrt() * 426_880u32;
    Float::with_val(precision, &*PI.store(pi, float_bytes(wide)))
}
