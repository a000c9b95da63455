use ahzeta::Options;
use ahzeta::precise::{Point, Value};

fn main() -> ahzeta::Result<()> {
    println!("{}", Value::zeta(Point::new(3, 0)).to_decimal(20, &Options::default())?.0);
    Ok(())
}
