//! Tests the library's side of LibraryLink: `check-library LIBRARY`. Reference values are FLINT's.
//!
//! The host checks after every call that strings were disowned, that no tensor was kept or
//! changed, and that callbacks came from the calling thread.

use ahzeta_wolfram_host::Value::{Complex, Integer};
use ahzeta_wolfram_host::callbacks::{OUT_OF_MEMORY, POLLS_LEFT};
use ahzeta_wolfram_host::{Host, ResultType, Tensor, Value};
use wolfram_library_link_sys::{LIBRARY_FUNCTION_ERROR, LIBRARY_TYPE_ERROR};

const MANAGER: &str = "AHCoefficientSet";

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

fn vector(is_complex: bool, data: &[f64]) -> Value {
    let dimensions = vec![data.len() as i64 >> u8::from(is_complex)];
    Value::Tensor(Tensor { is_complex, dimensions, data: data.to_vec() })
}

fn options() -> Value {
    vector(false, &[2.0, 0.0, 0.0, 0.0, 0.0])
}

fn of_zeta(points: Value) -> [Value; 4] {
    [text("zeta 0"), Integer(0), points, options()]
}

fn tensor(host: &mut Host, name: &str, arguments: &[Value]) -> Tensor {
    match host.call(name, arguments, ResultType::Tensor) {
        Ok(Value::Tensor(tensor)) => tensor,
        other => panic!("{name} gave {other:?}"),
    }
}

#[track_caller]
fn fails(host: &mut Host, name: &str, arguments: &[Value], start: &str) {
    assert_eq!(host.call(name, arguments, ResultType::Integer), Err(LIBRARY_FUNCTION_ERROR as i32));
    let failure = host.call("ahzw_last_failure", &[], ResultType::Text);
    assert!(matches!(&failure, Ok(Value::Text(text)) if text.starts_with(start)), "{failure:?}");
}

fn make_set(host: &mut Host, kind: &str, m: i64, entries: &str) -> i64 {
    let id = host.create(MANAGER);
    let arguments = [Integer(id), text(kind), Integer(m), Integer(0), text(entries)];
    assert_eq!(host.call("ahzw_make_set", &arguments, ResultType::Integer), Ok(Integer(id)));
    id
}

fn a_batch_marks_its_failures_and_computes_the_rest(host: &mut Host) {
    let points = vector(true, &[0.5, 100.0, 1.0, 0.0, -301.0, 0.0]);
    let Tensor { is_complex, dimensions, data } = tensor(host, "ahzw_batch", &of_zeta(points));
    assert!(is_complex && dimensions == [2, 3] && data[6] < 1e-12);
    assert!(
        (data[0] - 2.692619885681324).powi(2) + (data[1] + 0.020386029602598162).powi(2)
            <= data[6].powi(2)
    );
    assert_eq!([data[8], data[10]], [-1.0; 2]);
    assert_eq!(tensor(host, "ahzw_batch", &of_zeta(vector(true, &[]))).dimensions, [2, 0]);
}

fn threads_leave_the_callbacks_alone(host: &mut Host) {
    let zeros = tensor(host, "ahzw_zeros", &[Integer(701), Integer(300), options()]);
    assert!(!zeros.is_complex && (zeros.data[299] - 1419.4224809459957).abs() < 1e-12);
}

fn strings_cross_in_both_directions(host: &mut Host) {
    let arguments = |re: &str, digits| {
        [text("zeta 0"), Integer(0), text(re), text("0"), Integer(0), Integer(digits), options()]
    };
    let digits = host.call("ahzw_digits", &arguments("−1", 5), ResultType::Text);
    assert_eq!(digits, Ok(text("{-0.083333`5, 0}")));
    fails(host, "ahzw_digits", &arguments("0,5", 5), "InvalidArgument re");
    fails(host, "ahzw_digits", &arguments("2", -5), "InvalidArgument -5 is negative");
}

fn sets_live_as_long_as_their_expressions(host: &mut Host) {
    let id = make_set(host, "Vector", 2, "1/2\n-1");
    let question = [Integer(id), text("Weights")];
    assert_eq!(host.call("ahzw_property", &question, ResultType::Text), Ok(text("{1/2, -1/2}")));
    host.release(MANAGER, id);
    fails(host, "ahzw_property", &question, "InvalidArgument the coefficient set no longer exists");
    let again = [Integer(id), text("Paper"), Integer(6), Integer(0), text("")];
    fails(host, "ahzw_make_set", &again, "InvalidArgument");
}

fn an_abort_stops_a_sum_of_hours(host: &mut Host) {
    let set = Integer(make_set(host, "Paper", 6, ""));
    POLLS_LEFT.set(2);
    let sum = [text("SeriesZeta"), set, Complex([0.5, 1e12]), Integer(0), options()];
    fails(host, "ahzw_value", &sum, "Cancelled");
    fails(host, "ahzw_batch", &of_zeta(vector(true, &[0.5, 1e15].repeat(9999))), "Cancelled");
    POLLS_LEFT.set(u64::MAX);
}

fn misuse_and_want_of_memory_are_errors(host: &mut Host) {
    assert_eq!(
        host.call("ahzw_gram_point", &[], ResultType::Tensor),
        Err(LIBRARY_TYPE_ERROR as i32)
    );
    fails(host, "ahzw_batch", &of_zeta(vector(false, &[2.0])), "InvalidArgument expected");
    fails(
        host,
        "ahzw_zeros",
        &[Integer(1), Integer(1 << 61), options()],
        "Limit there is no memory",
    );
    OUT_OF_MEMORY.set(true);
    fails(host, "ahzw_gram_point", &[Integer(0)], "Limit the kernel has no memory");
    OUT_OF_MEMORY.set(false);
}

fn unloading_forgets_the_sets(host: &mut Host) {
    fails(host, "ahzw_property", &[Integer(1), text("Order")], "InvalidArgument");
    assert_eq!(make_set(host, "MaxOrder", 60, ""), 1);
}

fn main() {
    let path = std::env::args().nth(1).expect("usage: check-library LIBRARY");
    let tests = [
        a_batch_marks_its_failures_and_computes_the_rest,
        threads_leave_the_callbacks_alone,
        strings_cross_in_both_directions,
        sets_live_as_long_as_their_expressions,
        an_abort_stops_a_sum_of_hours,
        misuse_and_want_of_memory_are_errors,
        unloading_forgets_the_sets,
    ];
    for test in tests {
        test(&mut Host::load(&path));
    }
    println!("{} passed, 0 failed", tests.len());
}
