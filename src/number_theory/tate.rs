//! Tate's algorithm: a model that is minimal at a prime, and the curve's reduction there.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

/// y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, as a₁, a₂, a₃, a₄, a₆.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(pub [Integer; 5]);

/// The power of u in each coefficient, when x and y are scaled by u² and u³.
pub const WEIGHTS: [u32; 5] = [1, 2, 3, 4, 6];

/// What a bad prime gives the L-function.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    /// The prime's power in the conductor, and a_p.
    pub exponent: u32,
    pub trace: i32,
}

impl Model {
    /// b₂, b₄, b₆ and b₈.
    pub fn b(&self) -> [Integer; 4] {
        let [a1, a2, a3, a4, a6] = self.0.clone();
        let (b2, b4, b6): (Integer, Integer, Integer) =
            (a1.clone().square() + a2 * 4, a1 * &a3 + a4 * 2, a3.square() + a6 * 4);
        let b8 = (b2.clone() * &b6 - b4.clone().square()) / 4;
        [b2, b4, b6, b8]
    }

    /// c₄ and c₆.
    pub fn c(&self) -> [Integer; 2] {
        let [b2, b4, b6, _] = self.b();
        let c4: Integer = b2.clone().square() - b4.clone() * 24;
        [c4.clone(), (b4 * 12 - c4) * b2 - b6 * 216]
    }

    pub fn discriminant(&self) -> Integer {
        let [c4, c6] = self.c();
        (c4.pow(3) - c6.square()) / 1728
    }

    /// Puts x + r for x, and y + sx + t for y.
    fn translate(&mut self, r: Integer, s: Integer, t: Integer) {
        let [a1, a2, a3, a4, a6] = self.0.clone();
        let square = r.clone().square();
        self.0 = [
            s.clone() * 2 + &a1,
            r.clone() * 3 + &a2 - (s.clone() + &a1) * &s,
            r.clone() * &a1 + &a3 + t.clone() * 2,
            a4.clone() - s.clone() * &a3 + r.clone() * &a2 * 2 - (r.clone() * &s + &t) * &a1
                + square.clone() * 3
                - s * &t * 2,
            a6 + a4 * &r + (a2 + &r) * square - (a3 + r * a1 + &t) * t,
        ];
    }

    /// The one translate with a₁ and a₃ in {0, 1} and a₂ in {-1, 0, 1}.
    pub fn reduce(&mut self) {
        let floor = |x: &Integer, offset: u32, divisor: u32| {
            -(x.clone() + offset).div_rem_floor(divisor.into()).0
        };
        self.translate(0.into(), floor(&self.0[0], 0, 2), 0.into());
        self.translate(floor(&self.0[1], 1, 3), 0.into(), 0.into());
        self.translate(0.into(), 0.into(), floor(&self.0[2], 0, 2));
    }

    /// Makes the model minimal at p, and leaves it as it is at the other primes. The result is absent if the
    /// reduction is good.
    pub fn minimise_at(&mut self, p: &Integer) -> Option<Reduction> {
        loop {
            let valuation = self.discriminant().remove_factor(p).1;
            if valuation == 0 {
                return None;
            }
            let mut local = Local { model: self, p };
            local.centre_singular_point();
            if !local.model.c()[0].is_divisible(p) {
                return Some(Reduction {
                    exponent: 1,
                    trace: if local.is_split() { 1 } else { -1 },
                });
            } else if let Some(components) = local.additive_components() {
                // Ogg's formula.
                return Some(Reduction { exponent: valuation + 1 - components, trace: 0 });
            }
            self.0.iter_mut().zip(WEIGHTS).for_each(|(a, weight)| *a /= p.clone().pow(weight));
        }
    }
}

struct Local<'a> {
    model: &'a mut Model,
    p: &'a Integer,
}

impl Local<'_> {
    fn power(&self, k: u32) -> Integer {
        self.p.clone().pow(k)
    }

    /// a_i / p^k, where that is whole.
    fn a(&self, i: u32, k: u32) -> Integer {
        self.model.0[i.min(5) as usize - 1].clone() / self.power(k)
    }

    fn is_unit(&self, x: Integer) -> bool {
        !x.is_divisible(self.p)
    }

    /// x / y modulo p, for a unit y.
    fn ratio(&self, x: Integer, y: impl Into<Integer>) -> Integer {
        (x * y.into().invert(self.p).expect("it is a unit")).rem_euc(self.p)
    }

    /// The double root of aT² + bT + c modulo p. Modulo 2 every number is its own root.
    fn double_root(&self, a: Integer, b: Integer, c: Integer) -> Integer {
        if *self.p == 2 { self.ratio(c, a) } else { self.ratio(-b, a * 2) }
    }

    /// Moves the singular point of the reduced curve to (0, 0).
    fn centre_singular_point(&mut self) {
        let ([a1, a2, a3, a4, a6], [b2, b4, b6, _], [c4, c6]) =
            (self.model.0.clone(), self.model.b(), self.model.c());
        let (r, t) = if *self.p == 2 && b2.is_even() {
            (a4.clone(), (a2 + &a4 + 1u8) * a4 + a6)
        } else if *self.p == 2 {
            (a3.clone(), a3 + a4)
        } else {
            let r = match (*self.p == 3, self.is_unit(c4.clone())) {
                (true, false) => -b6,
                (true, true) => -b2 * b4,
                (false, false) => self.ratio(-b2, 12),
                (false, true) => self.ratio(-(b2 * &c4 + c6), c4 * 12),
            };
            (r.clone(), self.ratio(-(a1 * r + a3), 2))
        };
        self.model.translate(r.rem_euc(self.p), 0.into(), t.rem_euc(self.p));
    }

    /// Whether the tangents at the node are rational, so that T² + a₁T - a₂ has roots.
    fn is_split(&self) -> bool {
        if *self.p == 2 { self.a(2, 0).is_even() } else { self.model.b()[0].legendre(self.p) == 1 }
    }

    /// If Y² + a₃Y / p^k - a₆ / p^2k has a double root, moves that to 0. It says whether it has.
    fn clear_y(&mut self, k: u32) -> bool {
        let (linear, constant) = (self.a(3, k), -self.a(6, 2 * k));
        let is_double = !self.is_unit(linear.clone().square() - constant.clone() * 4);
        if is_double {
            self.model.translate(
                0.into(),
                0.into(),
                self.double_root(1.into(), linear, constant) * self.power(k),
            );
        }
        is_double
    }

    /// The components of the special fibre, by Kodaira's types in turn. It is absent if the model is not minimal.
    fn additive_components(&mut self) -> Option<u32> {
        let [_, _, b6, b8] = self.model.b();
        for (x, k, components) in [(self.a(6, 0), 2, 1), (b8, 3, 2), (b6, 3, 3)] {
            if !x.is_divisible(&self.power(k)) {
                return Some(components);
            }
        }
        self.model.translate(
            0.into(),
            self.double_root(1.into(), self.a(1, 0), -self.a(2, 0)),
            0.into(),
        );
        self.clear_y(1);
        // The cubic T³ + bT² + cT + d.
        let (b, c, d) = (self.a(2, 1), self.a(4, 2), self.a(6, 3));
        let (flatness, mixed): (Integer, Integer) =
            (c.clone() * 3 - b.clone().square(), b.clone() * &c - d.clone() * 9);
        let last = c.clone().square() - b.clone() * &d * 3;
        if self.is_unit((mixed.clone().square() + flatness.clone() * last * 4) / 3) {
            return Some(5);
        }
        let is_triple = !self.is_unit(flatness.clone());
        let root = match (self.p.to_u32(), is_triple) {
            (Some(2), false) => c,
            (Some(3), true) => -d,
            (_, false) => self.ratio(mixed, flatness * 2),
            (_, true) => self.ratio(-b, 3),
        };
        self.model.translate(root.rem_euc(self.p) * self.p, 0.into(), 0.into());
        if !is_triple {
            return Some(5 + self.chain_length());
        } else if !self.clear_y(2) {
            return Some(7);
        }
        [(4, 4, 8), (6, 6, 9)]
            .into_iter()
            .find(|&(i, k, _)| !self.a(i, 0).is_divisible(&self.power(k)))
            .map(|(_, _, components)| components)
    }

    /// The m of the type I*_m. Quadratics in y and in x take turns, until one has distinct roots.
    fn chain_length(&mut self) -> u32 {
        for k in 2.. {
            if !self.clear_y(k) {
                return 2 * k - 3;
            }
            let (a, b, c) = (self.a(2, 1), self.a(4, k + 1), self.a(6, 2 * k + 1));
            if self.is_unit(b.clone().square() - a.clone() * &c * 4) {
                return 2 * k - 2;
            }
            self.model.translate(self.double_root(a, b, c) * self.power(k), 0.into(), 0.into());
        }
        unreachable!("the discriminant bounds the length")
    }
}
