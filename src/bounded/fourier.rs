//! The discrete Fourier transform of any length, by Bluestein's chirp.

use super::Bounded;
use super::exponential::Roots;
use crate::Result;
use crate::call::job::Job;

/// The most numbers that [`transform`] holds for this length.
pub fn numbers_held(length: usize) -> f64 {
    3.5 * (2 * length).next_power_of_two() as f64
}

/// Σ_k x_k e^(-2πi km/q) for m < q.
///
/// As 2km = k² + m² - (m - k)², this is a convolution with the chirp e^(iπk²/q).
pub fn transform<T: Bounded>(x: &[T], job: Job) -> Result<Vec<T>> {
    let (q, size) = (x.len() as u64, (2 * x.len() - 1).next_power_of_two());
    let (halves, turns) = (Roots::new(&x[0], 2 * q, job)?, Roots::new(&x[0], size as u64, job)?);
    let chirp: Vec<_> = (0..q).map(|k| halves.at(k * k % (2 * q))).collect();
    let twiddles: Vec<_> = (0..size as u64 / 2).map(|k| turns.at(k)).collect();
    let (mut signal, mut filter) = (vec![x[0].real(0.0); size], vec![x[0].real(0.0); size]);
    for (k, chirp) in chirp.iter().enumerate() {
        signal[k] = chirp.clone().conj() * &x[k];
        (filter[k], filter[(size - k) % size]) = (chirp.clone(), chirp.clone());
    }
    radix_two(&mut signal, &twiddles, job)?;
    radix_two(&mut filter, &twiddles, job)?;
    signal.iter_mut().zip(filter).for_each(|(x, y)| *x *= &y);
    // Transforming twice reverses the order.
    radix_two(&mut signal, &twiddles, job)?;
    let entry = |(m, chirp): (usize, T)| chirp.conj() * &signal[(size - m) % size] / size as f64;
    Ok(chirp.into_iter().enumerate().map(entry).collect())
}

fn radix_two<T: Bounded>(x: &mut [T], twiddles: &[T], job: Job) -> Result<()> {
    let stages = x.len().ilog2();
    for k in 1..x.len() {
        let reversed = k.reverse_bits() >> (usize::BITS - stages);
        if k < reversed {
            x.swap(k, reversed);
        }
    }
    for half in (0..stages).map(|stage| 1 << stage) {
        for pair in 0..twiddles.len() {
            if pair % 256 == 255 {
                job.tick(0.0)?;
            }
            let (k, low) = (pair % half, pair / half * 2 * half + pair % half);
            let twiddled = x[low + half].clone() * &twiddles[k * (twiddles.len() / half)];
            x[low + half] = x[low].clone() - &twiddled;
            x[low] += &twiddled;
        }
    }
    Ok(())
}
