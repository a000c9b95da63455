//! The functions of the `polylog` crate that the benchmarks time.

use num_complex::Complex64;
use polylog::{Li2, Li3, Li4};

macro_rules! export {
    ($($name:ident: $method:ident($number:ty)),*) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(z: $number) -> $number {
            z.$method()
        }
    )*};
}

export!(li2: li2(f64), li3: li3(f64), li4: li4(f64), cli2: li2(Complex64), cli4: li4(Complex64));
