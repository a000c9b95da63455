//! Every call, with every option, at the extremes of the doubles: a status, or a bound that holds.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{CoefficientSet, Complex64, Estimate, Method, Options, series};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::Config;

use crate::common::*;

/// Special values, their neighbours, and every magnitude.
pub fn extreme() -> impl Strategy<Value = f64> {
    let special = vec![0.0, 5e-324, 1e-300, 0.5, 1.0, 2.0, 3.0, 200.0, 1100.0, 1e16, f64::MAX];
    let near = (select(special), -1..2).prop_map(|(x, step): (f64, i32)| match step {
        1 => x.next_up(),
        -1 => x.next_down(),
        _ => x,
    });
    let power = |range: std::ops::Range<f64>| range.prop_map(|log| 10f64.powf(log));
    let size = prop_oneof![3 => near, 1 => power(-324.0..309.0), 3 => power(-3.0..3.5)];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

#[derive(Clone, Debug)]
pub struct Demand {
    method: Method,
    tolerance: f64,
    correct_rounding: bool,
}

pub fn demand() -> impl Strategy<Value = Demand> {
    let mut methods = vec![Method::Auto; 4];
    methods.extend([Method::EulerMaclaurin, Method::RiemannSiegel, Method::Reflection]);
    methods.push(Method::Series(paper_set(24)));
    let tolerances = vec![0.0, 0.0, 0.0, 1e-3, 1e-15, 1e-200];
    (select(methods), select(tolerances), select(vec![false, false, true])).prop_map(
        |(method, tolerance, correct_rounding)| Demand { method, tolerance, correct_rounding },
    )
}

/// Long calls are cancelled, which is a status too.
fn impatient() -> Options {
    let reports = AtomicU32::new(0);
    defaults().threads(1).progress(move |_| match reports.fetch_add(1, Relaxed) {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    })
}

impl Demand {
    /// Makes the call and, if it succeeds, holds the result against the exact value.
    #[track_caller]
    pub fn check(
        &self,
        call: impl Fn(&Options) -> ahzeta::Result<Estimate>,
        exact: impl Fn() -> Value,
    ) {
        let options =
            impatient().method(self.method.clone()).correct_rounding(self.correct_rounding);
        let Ok(result) = call(&options.tolerance(self.tolerance).unwrap()) else { return };
        assert!(result.value.is_finite() && result.error.is_finite(), "{result:?}");
        assert!(self.tolerance == 0.0 || result.error <= self.tolerance, "{result:?}");
        if let Ok(exact) = exact().to_complex(100, &impatient()) {
            true_error(result, &exact, self);
            let nearest = at(exact.real().to_f64(), exact.imag().to_f64());
            assert!(!self.correct_rounding || result.value == nearest, "{result:?} for {nearest}");
        }
    }
}

pub fn rational(x: f64) -> Rational {
    Rational::from_f64(x.clamp(f64::MIN, f64::MAX)).unwrap()
}

pub fn point(s: Complex64) -> Point {
    Point::new(rational(s.re), rational(s.im))
}

proptest! {
    #![proptest_config(Config { max_shrink_iters: 0, ..seeded(300) })]

    #[test]
    fn zeta_and_z_hold(re in extreme(), im in extreme(), step in extreme(), demand in demand()) {
        let s = at(re, im);
        demand.check(|options| ahzeta::zeta(s, options), || Value::zeta(point(s)));
        demand.check(|options| ahzeta::hardy_z(im, options).map(Into::into), || Value::hardy_z(rational(im)));
        let last_of_a_grid = |options: &Options| {
            let (mut values, mut errors) = ([Complex64::ZERO; 40], [0.0; 40]);
            ahzeta::zeta_grid(s, step, &mut values, Some(&mut errors), options)?;
            Ok(Estimate { value: values[39], error: errors[39] })
        };
        if im.abs() + step.abs() < 1e4 {
            demand.check(last_of_a_grid, || Value::zeta(Point::new(rational(re), rational(step) * 39 + rational(im))));
        }
    }

    #[test]
    fn the_series_holds(
        re in extreme(), im in extreme(), demand in demand(), m in select(vec![2, 6, 22, 60]), blocks in 1u64..99,
    ) {
        let (s, set) = (at(re, im), &CoefficientSet::max_order(m).unwrap());
        demand.check(|options| series::denominator(set, s, options), || Value::series_denominator(set, point(s)));
        demand.check(|options| series::partial(set, s, blocks, options), || Value::series_partial(set, point(s), blocks));
        demand.check(|options| series::zeta(set, s, options), || Value::zeta(point(s)));
    }
}
