//! Each short route is taken, and agrees with Lerch's series.

use proptest::prelude::*;

use super::jonquiere::{self, Side};
use super::*;
use crate::balls::{Ball, Balls};
use crate::bounded::Field;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::testing::{assert_agree, seeded};
use crate::limbs::Limbs;

fn ratio<A: Arithmetic<Argument = Point>>(arithmetic: A, z: &Point) -> Ratio<A> {
    Ratio::new(arithmetic, z, z.mul(&z.conj()).sigma > 1)
}

fn by_series(s: &Point, z: &Point) -> Ball {
    let at = At::new(Balls::new(400.0, 10.0), s.clone(), 1, Job::QUIET);
    lerch(&ratio(at.arithmetic, z), &Point::new(1, 0), 1.0, &at).unwrap()[0].clone()
}

/// Half of them are real.
fn points(reach: i32) -> impl Strategy<Value = Point> {
    (-reach..reach, prop_oneof![Just(0), -reach..reach])
        .prop_map(|(re, im)| Point::new((2 * re + 1, 64), (im, 32)))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn whole_orders_have_their_own_route(n in 1..6, z in points(50)) {
        let s = Point::new(n, 0);
        let value = whole::polylog(&s, &z, 200, Job::QUIET).unwrap().unwrap();
        assert_agree(&value, &by_series(&s, &z), value.norm(), 185.0);
    }

    #[test]
    fn jonquieres_formula_serves_near_and_beyond_the_circle(s in points(150), z in points(200)) {
        let ln_size = z.approx().norm().ln();
        prop_assume!(ln_size > -0.5);
        let side = if z.t != 0 { Side::NotReal } else if z.sigma < 0 { Side::Negative } else { Side::Positive };
        let at = At::new(Limbs::new(200.0, 10.0).unwrap(), s.clone(), 1, Job::QUIET);
        let value = jonquiere::polylog((ln_size, side), &|limbs| ratio(limbs, &z), &at).unwrap().unwrap();
        assert_agree(&value.to_ball(), &by_series(&s, &z), value.norm(), 160.0);
    }
}
