//! Forwards requests to a library, one JSON object a line: `serve-library LIBRARY`.
//!
//! `{"create": MANAGER}` gives an ID. `{"call": NAME, "arguments": [[TYPE, VALUE], …], "result":
//! TYPE}` gives `{"value": …}` or `{"code": …}`. Complex numbers are pairs, and tensors are flat.

use ahzeta_wolfram_host::{Host, ResultType, Tensor, Value};
use serde_json::{Value as Json, from_value, json};

fn argument(pair: &Json) -> serde_json::Result<Value> {
    let value = pair[1].clone();
    Ok(match pair[0].as_str().unwrap_or_default() {
        "Integer" => Value::Integer(from_value(value)?),
        "Real" => Value::Real(from_value(value)?),
        "Complex" => Value::Complex(from_value(value)?),
        "UTF8String" => Value::Text(from_value(value)?),
        kind => {
            let (is_complex, data) = (kind == "ComplexTensor", from_value::<Vec<f64>>(value)?);
            let dimensions = vec![data.len() as i64 >> u8::from(is_complex)];
            Value::Tensor(Tensor { is_complex, dimensions, data })
        }
    })
}

fn answer(host: &mut Host, request: &Json) -> serde_json::Result<Json> {
    if let Some(manager) = request["create"].as_str() {
        return Ok(json!({ "value": host.create(manager) }));
    }
    let arguments = from_value::<Vec<Json>>(request["arguments"].clone())?;
    let arguments = arguments.iter().map(argument).collect::<Result<Vec<_>, _>>()?;
    let result = match request["result"].as_str() {
        Some("Integer") => ResultType::Integer,
        Some("UTF8String") => ResultType::Text,
        _ => ResultType::Tensor,
    };
    Ok(match host.call(request["call"].as_str().unwrap_or_default(), &arguments, result) {
        Ok(Value::Integer(n)) => json!({ "value": n }),
        Ok(Value::Text(text)) => json!({ "value": text }),
        Ok(Value::Tensor(tensor)) => {
            json!({ "value": tensor.data, "dimensions": tensor.dimensions })
        }
        Ok(other) => unreachable!("{other:?} is no result type"),
        Err(code) => json!({ "code": code }),
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut host = Host::load(&std::env::args().nth(1).ok_or("usage: serve-library LIBRARY")?);
    for line in std::io::stdin().lines() {
        println!("{}", answer(&mut host, &serde_json::from_str(&line?)?)?);
    }
    Ok(())
}
