pub fn require(name: &'static str, holds: bool) -> Checked {
    holds.then_some(()).ok_or(Error::OutOfRange(name))
}

pub fn selects(name: &'static str, holds: bool) -> Checked {
    holds.then_some(()).ok_or(Error::WrongVariant(name))
}

pub fn within(name: &'static str, value: f64, low: f64, high: f64) -> Checked {
    require(name, (low..=high).contains(&double(name, value)?))
}

pub fn double(name: &'static str, value: f64) -> Checked<f64> {
    if value.is_nan() {
        return Err(Error::NotANumber(name));
    }
    Ok(value)
}

pub fn single(name: &'static str, value: f64) -> Checked<f32> {
    if double(name, value)?.is_infinite() {
        return Ok(value as f32);
    }
    Ok(value.clamp(f32::MIN.into(), f32::MAX.into()) as f32)
}

// These two round half away from zero and saturate; `core` has no `f64::round`.

pub fn unsigned(name: &'static str, steps: f64, max: u64) -> Checked<u64> {
    let whole = double(name, steps)? as u64;
    let carry = u64::from(steps - whole as f64 >= 0.5);
    Ok(whole.saturating_add(carry).min(max))
}

pub fn signed(name: &'static str, steps: f64, max: i64) -> Checked<i64> {
    let whole = double(name, steps)? as i64;
    let rest = steps - whole as f64;
    let carry = i64::from(rest >= 0.5) - i64::from(rest <= -0.5);
    Ok(whole.saturating_add(carry).clamp(-max - 1, max))
}
