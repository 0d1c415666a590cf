/// The pairs of an `encode` line.
struct Request<'a>(Vec<(&'a str, &'a str)>);

/// How a number becomes the integer that a field holds.
struct Whole {
    start: i128,
    range: std::ops::RangeInclusive<i128>,
    bounds: std::ops::RangeInclusive<f64>,
    divisor: f64,
    offset: f64,
}

impl Whole {
    fn new(start: i128, min: i128, max: i128) -> Self {
        Self {
            start,
            range: min..=max,
            bounds: f64::NEG_INFINITY..=f64::INFINITY,
            divisor: 1.0,
            offset: 0.0,
        }
    }

    fn within(mut self, low: f64, high: f64) -> Self {
        self.bounds = low..=high;
        self
    }

    fn scaled(mut self, divisor: f64, offset: f64) -> Self {
        (self.divisor, self.offset) = (divisor, offset);
        self
    }
}

impl Request<'_> {
    fn text(&self, name: &str) -> Option<&str> {
        self.0
            .iter()
            .rfind(|pair| pair.0 == name)
            .map(|pair| pair.1)
    }

    fn allow_only(&self, names: &[&str]) -> Answer<()> {
        let are_known = self.0.iter().all(|pair| names.contains(&pair.0));
        Ok(are_known.then_some(()).ok_or("no such signal")?)
    }

    fn real(&self, name: &str, start: f64) -> Answer<f64> {
        let value = self.text(name).map_or(Ok(start), str::parse).ok();
        let number = value.filter(|value| !value.is_nan());
        Ok(number.ok_or("a value is not a number")?)
    }

    fn whole<T: TryFrom<i128>>(&self, name: &str, form: Whole) -> Answer<T> {
        let mut whole = form.start;
        if let Some(text) = self.text(name) {
            let value = self.real(name, 0.0)?;
            if !form.bounds.contains(&value) {
                return Err("a value is out of range".into());
            }
            let is_plain = (form.divisor, form.offset) == (1.0, 0.0);
            let exact = text.parse().ok().filter(|_| is_plain);
            whole = exact.unwrap_or(((value - form.offset) / form.divisor).round() as i128);
        }
        let held = whole.clamp(*form.range.start(), *form.range.end());
        Ok(T::try_from(held).or(Err("a value is out of range"))?)
    }

    fn bytes<const N: usize>(&self, name: &str, start: [u8; N]) -> Answer<[u8; N]> {
        let parse = |text| parse_bytes(text)?.try_into().ok();
        let bytes = self.text(name).map_or(Some(start), parse);
        Ok(bytes.ok_or(format!("expected {N} bytes in hex"))?)
    }
}

trait Build: Sized {
    fn build(request: &Request) -> Answer<Self>;
}
