//! Up to 22 digits of ζ from double-doubles, which are several times quicker than limbs.

use rug::float::Round;
use rug::ops::AddAssignRound;
use rug::{Float, Rational};

use super::plan::{LOWEST_SIEGEL, Target, ZetaPlan};
use super::rounding;
use crate::Result;
use crate::balls::enclosure::{Enclosure, Parts};
use crate::bounded::Argument;
use crate::call::job::Job;
use crate::call::math;
use crate::call::point::Point;
use crate::doubles::{ComplexDd, Dd, U};

/// ζ(s), if this stage gives nearly so many bits.
pub fn zeta(s: &Point, bits: u32, job: Job) -> Result<Option<Parts>> {
    /// Beyond these, the roundings of its sums are too large.
    const MOST_BITS: u32 = 84;
    const HIGHEST: f64 = 1.1e10;
    /// Left of the critical line, χ has no more than these.
    const MOST_REFLECTED_BITS: u32 = 70;
    /// Limbs have the Riemann–Siegel integral, which is quicker than more terms than this.
    const LONGEST_SUM: f64 = 1200.0;
    let near = s.approx();
    // Further right, Im ζ has fewer bits than Re ζ.
    if bits > MOST_BITS
        || near.im.abs() > HIGHEST
        || !(if bits > MOST_REFLECTED_BITS { 0.5 } else { -4.0 }..=4.0).contains(&near.re)
        || bits > 77 && near.im.abs() > 1e6
    {
        return Ok(None);
    }
    let [sigma, t] = [(&s.sigma, near.re), (&s.t, near.im)].map(|(x, near)| match *x == near {
        true => Dd::from(near),
        false => Dd::nearest(x),
    });
    let (upper, is_exact) = (ComplexDd::new(sigma, t.abs()), |x: Dd, exact: &Rational| {
        x.lo == 0.0 && *exact == x.hi || x.exact() == *exact
    });
    // Only Euler–Maclaurin's bound allows for a t that two doubles do not hold.
    let may_round = near.re >= 0.5 && near.im.abs() < LOWEST_SIEGEL;
    if !(rounding::serves(upper) && is_exact(sigma, &s.sigma) && (may_round || is_exact(t, &s.t))) {
        return Ok(None);
    }
    let (target, direct) =
        (Target::of_bits(bits), if near.re < 0.5 { upper.mirrored() } else { upper });
    if matches!(ZetaPlan::cheapest_for(direct.approx(), target), ZetaPlan::EulerMaclaurin { terms, .. } if terms > LONGEST_SUM)
    {
        return Ok(None);
    }
    let zeta = rounding::zeta_to(target, upper, job)?;
    let zeta = if t.hi < 0.0 { zeta.conj() } else { zeta };
    if zeta.error.is_nan() || zeta.error * math::exp2(f64::from(bits) - 5.0) > zeta.size().max(1.0)
    {
        return Ok(None);
    }
    let part = |x: Dd| {
        // The margin in the radius covers the roundings of the low parts.
        let radius = (zeta.error + U * x.lo.abs()) * 1.01;
        let end = |offset: f64, round| {
            let mut end = Float::with_val(128, x.hi);
            end.add_assign_round(x.lo + offset, round);
            end
        };
        Enclosure::Between(end(-radius, Round::Down), end(radius, Round::Up))
    };
    let im = if s.t == 0 { Enclosure::Exact(Rational::new()) } else { part(zeta.value.im) };
    Ok(Some([part(zeta.value.re), im]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_serves_twenty_digits_at_low_and_at_great_heights() {
        for s in ["0.5+14.1i", "0.5+1000i", "0.5-1e5i", "0.5+1e7i", "2", "0.75-14i", "3.5+699.9i"] {
            assert!(zeta(&s.parse().unwrap(), 76, Job::QUIET).unwrap().is_some(), "{s}");
        }
    }
}
