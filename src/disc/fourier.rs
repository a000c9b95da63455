//! The discrete Fourier transform of any length, by Bluestein's chirp.

use super::number::Ring;
use crate::Result;
use crate::call::job::Job;

/// The most numbers that [`transform`] holds for this length.
pub fn numbers_held(length: usize) -> f64 {
    3.5 * (2 * length).next_power_of_two() as f64
}

/// Σ_k x_k e^(-2πi km/q) for m < q, where `root(k, n)` is e^(2πi k/n).
///
/// As 2km = k² + m² - (m - k)², this is a convolution with the chirp e^(iπk²/q).
pub fn transform<T: Ring>(x: &[T], root: impl Fn(u64, u64) -> T, job: Job) -> Result<Vec<T>> {
    let (q, size) = (x.len(), (2 * x.len() - 1).next_power_of_two());
    let roots = |count: usize, turns: &dyn Fn(u64) -> (u64, u64)| -> Result<Vec<T>> {
        (0..count as u64).map(turns).map(|(k, n)| job.tick(0.0).map(|()| root(k, n))).collect()
    };
    let chirp = roots(q, &|k| (k * k % (2 * q as u64), 2 * q as u64))?;
    let twiddles = roots(size / 2, &|k| (k, size as u64))?;
    let (mut signal, mut filter) = (vec![x[0].integer(0); size], vec![x[0].integer(0); size]);
    for k in 0..q {
        signal[k] = x[k].product(&chirp[k].conjugate());
        filter[k] = chirp[k].clone();
        filter[(size - k) % size] = chirp[k].clone();
    }
    radix_two(&mut signal, &twiddles, job)?;
    radix_two(&mut filter, &twiddles, job)?;
    signal.iter_mut().zip(filter).for_each(|(x, y)| *x = x.product(&y));
    // Transforming twice reverses the order.
    radix_two(&mut signal, &twiddles, job)?;
    let entry = |m: usize| signal[(size - m) % size].product(&chirp[m].conjugate());
    Ok((0..q).map(|m| entry(m).fraction(1, size as u64)).collect())
}

fn radix_two<T: Ring>(x: &mut [T], twiddles: &[T], job: Job) -> Result<()> {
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
            let turned = x[low + half].product(&twiddles[k * (twiddles.len() / half)]);
            (x[low], x[low + half]) = (x[low].sum(&turned), x[low].difference(&turned));
        }
    }
    Ok(())
}
